// The settings of a site, laid over those of its themes.
import { dataParser } from "../content/data.js";
import { readText } from "../content/decode.js";
import { digest } from "../content/digest.js";
import { attempt, type Problem } from "../problems/problem.js";
import type { Digested } from "../render/inputs.js";
import { BARE_THEME } from "../site/layers.js";
import { isSettingsFile, readSettings, type Settings, settingsIn } from "../site/settings.js";
import { bareSettings, looksBare } from "./bare-folder.js";
import type { Discovery } from "./discover.js";
import { findTopFile } from "./listing.js";
import { builtInTheme, type ThemeFolder, themesFrom, themesUnder, type Written } from "./themes.js";

interface Place {
  readonly root: string;
  readonly followsAllLinks: boolean;
  readonly takesBareFolder: boolean;
  /** The site's address, in place of the one that it writes. */
  readonly url: string | undefined;
  discoveryIn(theme: ThemeFolder | undefined, problems: Problem[]): Discovery;
}

interface Parsed extends Written {
  readonly text: string;
  readonly problems: readonly Problem[];
}

export class SettingsFiles {
  /** The files and folders whose change or appearance would change the settings. */
  paths: string[] = [];
  readonly #place: Place;
  /** A site that loses its content/ for a moment, as when a branch is switched, has not become a bare folder. */
  #mayBeBare: boolean;
  readonly #parsed = new Map<string, Parsed>();
  #latest: { key: string; settings: Settings; problems: readonly Problem[] } | undefined;

  constructor(place: Place) {
    this.#place = place;
    this.#mayBeBare = place.takesBareFolder;
  }

  get latest(): Settings | undefined {
    return this.#latest?.settings;
  }

  /** A file that cannot be parsed gives no values, and a problem. */
  #parse(discovery: Discovery, problems: Problem[]): Parsed {
    const found = findTopFile(discovery, isSettingsFile);
    const text = found ? readText(found.path, found.file) : "";
    const file = found?.file ?? discovery.nameOf("site.yaml");
    this.paths.push(found?.path ?? discovery.pathOf("site.yaml"));
    let parsed = this.#parsed.get(file);
    if (parsed?.text !== text) {
      const own: Problem[] = [];
      const written = found && attempt(own, () => dataParser(file)?.(text, file, own));
      parsed = { file, text, values: settingsIn(written ?? null, file, own), problems: own };
      this.#parsed.set(file, parsed);
    }
    problems.push(...parsed.problems);
    return parsed;
  }

  /** The same object for as long as the files are the same. */
  read(problems: Problem[]): Digested<Settings> {
    const { root, followsAllLinks, url, discoveryIn } = this.#place;
    this.paths = [];
    const texts = [String(url)];
    const settingsIn = (theme?: ThemeFolder): Written => {
      const parsed = this.#parse(discoveryIn(theme, problems), problems);
      texts.push(parsed.file, parsed.text, theme?.path ?? "");
      return parsed;
    };
    this.#mayBeBare &&= looksBare(discoveryIn(undefined, problems));
    const top = this.#mayBeBare ? bareSettings(root) : settingsIn();
    const looksAt = (path: string): void => void this.paths.push(path);
    const search = { root, followsAllLinks, settingsIn, looksAt };
    const find = () => (this.#mayBeBare ? themesFrom(builtInTheme(BARE_THEME), search) : themesUnder(top, search));
    const themes = attempt(problems, find) ?? [];
    const key = digest(JSON.stringify([texts, themes.length]));
    if (this.#latest?.key !== key) {
      const own: Problem[] = [];
      this.#latest = { key, settings: readSettings(top.values, top.file, url, own, themes), problems: own };
    }
    problems.push(...this.#latest.problems);
    const { settings } = this.#latest;
    return { digest: key, value: () => settings };
  }
}
