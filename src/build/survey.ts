import { join } from "node:path";
import { dataParser } from "../content/data.js";
import { readText } from "../content/decode.js";
import { Discovery } from "../content/discover.js";
import { attempt, type Problem } from "../content/problem.js";
import { readSettings, type Settings } from "../site/settings.js";
import { findTopFile, isConfigFile, isSettingsFile, type Listing, listSources, relist } from "./listing.js";
import type { BuildOptions } from "./options.js";
import { STATE_FOLDER } from "./out-path.js";

/** Finds out what a site's folder holds: its settings, its config file and its sources. */
export class Survey {
  readonly #root: string;
  readonly #options: BuildOptions;
  #settings: { key: string; settings: Settings; problems: readonly Problem[] } | undefined;
  #listing: { settings: Settings; listing: Listing } | undefined;

  constructor(root: string, options: BuildOptions) {
    this.#root = root;
    this.#options = options;
  }

  /** What the latest build found. */
  get latest(): { settings: Settings | undefined; listing: Listing | undefined } {
    return { settings: this.#settings?.settings, listing: this.#listing?.listing };
  }

  #discovery(problems: Problem[]): Discovery {
    return new Discovery(this.#root, this.#options.followLinks ?? false, problems);
  }

  /** The same object for as long as the file is the same. A file that cannot be parsed gives the defaults, and a problem. */
  settings(problems: Problem[]): Settings {
    const found = findTopFile(this.#root, this.#discovery(problems), isSettingsFile);
    const text = found ? readText(found.path, found.file) : "";
    const file = found?.file ?? "site.yaml";
    const key = `${file}\n${text}`;
    if (this.#settings?.key !== key) {
      const own: Problem[] = [];
      const written = (found && attempt(own, () => dataParser(file)?.(text, file))) ?? null;
      this.#settings = { key, settings: readSettings(written, file, this.#options.url, own), problems: own };
    }
    problems.push(...this.#settings.problems);
    return this.#settings.settings;
  }

  configFile(problems: Problem[]): ReturnType<typeof findTopFile> {
    return findTopFile(this.#root, this.#discovery(problems), isConfigFile);
  }

  /** A fresh look at the sources, which changes nothing here. */
  look(settings: Settings, out: string): Listing {
    const warnings: Problem[] = [];
    const discovery = this.#discovery(warnings);
    discovery.generated = [out, join(this.#root, STATE_FOLDER)];
    return listSources(settings, discovery, warnings);
  }

  /** `changed` are the only paths that changed since the last call, where the caller knows. */
  sources(settings: Settings, out: string, changed: ReadonlySet<string> | undefined, problems: Problem[]): Listing {
    const before = this.#listing;
    this.#listing = undefined;
    const listing =
      (changed && before?.settings === settings && relist(before.listing, changed)) || this.look(settings, out);
    this.#listing = { settings, listing };
    for (const problem of listing.warnings) problems.push(problem);
    return listing;
  }

  /** Makes the next call look at everything, as after a build that stopped before it had heard of its changes. */
  forget(): void {
    this.#listing = undefined;
  }
}
