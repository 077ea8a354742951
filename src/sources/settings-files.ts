// The settings of a site, laid over those of its themes.
import { dataParser } from "../content/data.js";
import { readText } from "../content/decode.js";
import { digest } from "../content/digest.js";
import { attempt, type Problem } from "../problems/problem.js";
import type { Digested } from "../render/inputs.js";
import { readSettings, type Settings, settingsIn } from "../site/settings.js";
import type { Discovery } from "./discover.js";
import { findTopFile, isSettingsFile } from "./listing.js";
import { findThemes, type ThemeFolder, type Written } from "./themes.js";

interface Place {
  readonly root: string;
  readonly followsAllLinks: boolean;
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
  readonly #parsed = new Map<string, Parsed>();
  #latest: { key: string; settings: Settings; problems: readonly Problem[] } | undefined;

  constructor(place: Place) {
    this.#place = place;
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
    const top = settingsIn();
    const looksAt = (path: string): void => void this.paths.push(path);
    const themes = attempt(problems, () => findThemes(top, { root, followsAllLinks, settingsIn, looksAt })) ?? [];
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
