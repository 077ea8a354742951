import { join, resolve } from "node:path";
import { dataParser } from "../content/data.js";
import { readText } from "../content/decode.js";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";
import { isInside } from "../mustache-node/files.js";
import { STATE_FOLDER } from "../output/out-path.js";
import { attempt, type Problem, SiteError } from "../problems/problem.js";
import type { Digested } from "../render/inputs.js";
import { readSettings, type Settings } from "../site/settings.js";
import { faultOfPath } from "../site/urls.js";
import { readChecked, writeChecked } from "../store/checked-files.js";
import { VERSION } from "../store/version.js";
import { Discovery, type Found } from "./discover.js";
import type { KnownFolder } from "./known-folder.js";
import { allFiles, findTopFile, isConfigFile, isSettingsFile, type Listing, listSources, relist } from "./listing.js";

interface FolderOptions {
  readonly root?: string | undefined;
  readonly url?: string | undefined;
  readonly followLinks?: boolean | undefined;
}

const WALKS = `walks-${VERSION}`;

/** Finds out what a site's folder holds: its settings, its config file and its sources. */
export class SiteFolder {
  /** The files outside the source folders that builds have looked for, which `dev` watches too. */
  readonly otherPaths = new Set<string>();
  readonly otherFolders = new Set<string>();
  readonly #root: string;
  readonly #options: FolderOptions;
  #settings: { key: string; settings: Settings; problems: readonly Problem[] } | undefined;
  #walks = new Map<string, KnownFolder>();
  #savedWalks: { path: string; walks: readonly KnownFolder[] } | undefined;
  #settingsPath: string | undefined;
  #listing: { settings: Settings; out: string; listing: Listing } | undefined;

  constructor(root: string, options: FolderOptions) {
    this.#root = root;
    this.#options = options;
  }

  /** What the latest build found. */
  get latest(): { settings: Settings | undefined; settingsPath: string | undefined; listing: Listing | undefined } {
    return { settings: this.#settings?.settings, settingsPath: this.#settingsPath, listing: this.#listing?.listing };
  }

  #discovery(problems: Problem[]): Discovery {
    return new Discovery(this.#root, this.#options.followLinks ?? false, problems);
  }

  /** The same object for as long as the file is the same. A file that cannot be parsed gives the defaults, and a problem. */
  settings(problems: Problem[]): Digested<Settings> {
    if (!entryAt(this.#root)?.isDirectory()) {
      const hint = 'name a site\'s folder, or start one with "msite create"';
      throw new SiteError("no-site", { file: this.#options.root ?? "." }, "there is no such folder", hint);
    }
    const found = findTopFile(this.#root, this.#discovery(problems), isSettingsFile);
    const text = found ? readText(found.path, found.file) : "";
    const file = found?.file ?? "site.yaml";
    this.#settingsPath = found?.path;
    const key = digest(`${this.#options.url}\n${file}\n${text}`);
    if (this.#settings?.key !== key) {
      const own: Problem[] = [];
      const written = (found && attempt(own, () => dataParser(file)?.(text, file, own))) ?? null;
      this.#settings = { key, settings: readSettings(written, file, this.#options.url, own), problems: own };
    }
    problems.push(...this.#settings.problems);
    const { settings } = this.#settings;
    return { digest: key, value: () => settings };
  }

  /** Whether there is a site here, and so reason to write under .msite/. */
  get isSite(): boolean {
    const settings = attempt([], () => this.settings([]).value());
    return settings !== undefined && entryAt(resolve(this.#root, settings.folders.content)) !== undefined;
  }

  /** The listed files at these paths. */
  filesAt(paths: ReadonlySet<string>): Found[] {
    return this.#listing ? allFiles(this.#listing.listing).filter(({ path }) => paths.has(path)) : [];
  }

  configFile(problems: Problem[]): Found | undefined {
    return findTopFile(this.#root, this.#discovery(problems), isConfigFile);
  }

  /** A way to look at a path, unless that is hidden, outside the site, or written by builds. */
  #discoveryFor(name: string): Discovery | undefined {
    const path = resolve(this.#root, name);
    // pnpm keeps packages in a hidden folder.
    const isHidden = /(?:^|\/)\./.test(name.replace("node_modules/.pnpm/", ""));
    const discovery = this.#discovery([]);
    discovery.generated = [join(this.#root, STATE_FOLDER), this.#listing?.out ?? []].flat();
    const isGenerated = discovery.generated.some((one) => isInside(one, path));
    return faultOfPath(name) || isHidden || !isInside(this.#root, path) || isGenerated ? undefined : discovery;
  }

  /** A file that is in no source folder. */
  otherFile(file: string): Found | undefined {
    const discovery = this.#discoveryFor(file);
    if (!discovery) return undefined;
    const [path, found] = [resolve(this.#root, file), discovery.file(file)];
    this.otherPaths.add(path).add(found?.path ?? path);
    return found;
  }

  /** The names of the files under any folder. */
  otherFolder(folder: string): string[] {
    const discovery = this.#discoveryFor(folder);
    if (discovery) this.otherFolders.add(resolve(this.#root, folder));
    return discovery?.folder(folder)?.map(({ name }) => name) ?? [];
  }

  #look(settings: Settings, out: string): Listing {
    const warnings: Problem[] = [];
    const discovery = this.#discovery(warnings);
    discovery.generated = [out, join(this.#root, STATE_FOLDER)];
    discovery.walks = this.#walks;
    return listSources(settings, discovery, warnings);
  }

  /** `changed` are the only paths that changed since the last call, where the caller knows. */
  sources(settings: Settings, out: string, changed: ReadonlySet<string> | undefined, problems: Problem[]): Listing {
    const before = this.#listing;
    this.#listing = undefined;
    const listing =
      (changed && before?.settings === settings && relist(before.listing, changed)) || this.#look(settings, out);
    this.#listing = { settings, out, listing };
    for (const problem of listing.warnings) problems.push(problem);
    return listing;
  }

  /** Whether the sources are not as they were last listed. `hasSameBytes` judges a file, if it was read, where stamps cannot. */
  differs(hasSameBytes: (found: Found) => boolean | undefined): boolean {
    if (!this.#listing) return false;
    const { settings, out, listing } = this.#listing;
    const listed = allFiles(listing);
    const stamps = new Map(listed.map(({ file, stamp }) => [file, stamp]));
    const found = allFiles(this.#look(settings, out));
    const isSame = (one: Found): boolean => {
      const stamp = stamps.get(one.file);
      return stamp !== undefined && ((stamp !== "" && stamp === one.stamp) || (hasSameBytes(one) ?? stamp === ""));
    };
    return found.length !== listed.length || !found.every(isSame);
  }

  /** Takes up the walks that an earlier process left in a folder under .msite/. */
  restore(folder: string): void {
    const path = join(folder, "walks");
    if (this.#savedWalks?.path === path) return;
    try {
      this.#walks = new Map(JSON.parse(readChecked(path, WALKS) ?? "[]"));
    } catch {
      this.#walks = new Map();
    }
    this.#savedWalks = { path, walks: [...this.#walks.values()] };
  }

  save(): void {
    const saved = this.#savedWalks;
    if (!saved || [...this.#walks.values()].every((walk) => saved.walks.includes(walk))) return;
    writeChecked(saved.path, WALKS, JSON.stringify([...this.#walks]));
    saved.walks = [...this.#walks.values()];
  }

  /** Makes the next call look at everything, as after a build that stopped before it had heard of its changes. */
  forget(): void {
    this.#listing = undefined;
  }
}
