import { join, resolve } from "node:path";
import { entryAt } from "../content/stamp.js";
import { isInside } from "../mustache-node/files.js";
import { STATE_FOLDER } from "../output/out-path.js";
import { attempt, type Problem, SiteError } from "../problems/problem.js";
import type { Digested } from "../render/inputs.js";
import { isBare, pathInTheme, themeOf } from "../site/layers.js";
import type { Settings } from "../site/settings.js";
import { faultOfPath } from "../site/urls.js";
import { readChecked, writeChecked } from "../store/checked-files.js";
import { VERSION } from "../store/version.js";
import { Discovery, type Found } from "./discover.js";
import type { KnownFolder } from "./known-folder.js";
import { allFiles, findTopFile, isConfigFile, type Listing, listSources, relist } from "./listing.js";
import { SettingsFiles } from "./settings-files.js";
import type { ThemeFolder } from "./themes.js";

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
  readonly #settings: SettingsFiles;
  #walks = new Map<string, KnownFolder>();
  #savedWalks: { path: string; walks: readonly KnownFolder[] } | undefined;
  #listing: { settings: Settings; out: string; listing: Listing } | undefined;

  constructor(root: string, options: FolderOptions, takesBareFolder = false) {
    this.#root = root;
    this.#options = options;
    this.#settings = new SettingsFiles({
      root,
      takesBareFolder,
      url: options.url,
      followsAllLinks: options.followLinks ?? false,
      discoveryIn: (theme, problems) => this.#discovery(theme, problems),
    });
  }

  /** What the latest build found. */
  get latest(): { settings: Settings | undefined; settingsPaths: readonly string[]; listing: Listing | undefined } {
    return { settings: this.#settings.latest, settingsPaths: this.#settings.paths, listing: this.#listing?.listing };
  }

  /** A way to look in a theme, or else in the site. `out` is where builds write. */
  #discovery(theme: ThemeFolder | undefined, problems: Problem[], out?: string): Discovery {
    const followsAllLinks = this.#options.followLinks ?? false;
    const discovery = new Discovery(theme?.path ?? this.#root, followsAllLinks, problems, theme?.folder);
    discovery.generated = out === undefined ? [] : [out, join(this.#root, STATE_FOLDER)];
    return discovery;
  }

  settings(problems: Problem[]): Digested<Settings> {
    if (!entryAt(this.#root)?.isDirectory()) {
      const hint = 'name a site\'s folder, or start one with "msite create"';
      throw new SiteError("no-site", { file: this.#options.root ?? "." }, "there is no such folder", hint);
    }
    return this.#settings.read(problems);
  }

  /** Whether there is a site here, and so reason to write under .msite/. */
  get isSite(): boolean {
    const settings = attempt([], () => this.settings([]).value());
    return settings !== undefined && entryAt(resolve(this.#root, settings.folders.content)) !== undefined;
  }

  /** Whether the latest settings were those of a bare folder. */
  get isBare(): boolean {
    return isBare(this.#settings.latest?.themes ?? []);
  }

  /** The listed files at these paths. */
  filesAt(paths: ReadonlySet<string>): Found[] {
    return this.#listing ? allFiles(this.#listing.listing).filter(({ path }) => paths.has(path)) : [];
  }

  configFile(problems: Problem[]): Found | undefined {
    return this.isBare ? undefined : findTopFile(this.#discovery(undefined, problems), isConfigFile);
  }

  /**
   * The places that a path from the site's folder may mean, the uppermost first, each with a way to look there. None is
   * hidden, outside the site and its themes, or written by builds.
   */
  *#placesOf(path: string): Generator<{ discovery: Discovery; name: string }> {
    const { themes, folders } = this.#settings.latest as Settings;
    const owner = themeOf(path, themes);
    const under = owner ? undefined : pathInTheme(path, folders);
    const places = [
      { theme: owner, name: path.slice(owner ? owner.folder.length + 1 : 0) },
      ...(under === undefined ? [] : themes.map((theme) => ({ theme, name: under }))),
    ];
    for (const { theme, name } of places) {
      const discovery = this.#discovery(theme, [], this.#listing?.out ?? join(this.#root, STATE_FOLDER));
      const full = discovery.pathOf(name);
      // pnpm keeps packages in a hidden folder.
      const isHidden = /(?:^|\/)\./.test(name.replace("node_modules/.pnpm/", ""));
      const isGenerated = discovery.generated.some((one) => isInside(one, full));
      if (!faultOfPath(name) && !isHidden && isInside(discovery.pathOf("."), full) && !isGenerated)
        yield { discovery, name };
    }
  }

  /** A file that is not in the listing by this name. */
  otherFile(file: string): Found | undefined {
    for (const { discovery, name } of this.#placesOf(file)) {
      const [path, found] = [discovery.pathOf(name), discovery.file(name)];
      this.otherPaths.add(path).add(found?.path ?? path);
      if (found) return found;
    }
    return undefined;
  }

  /** The names of the files under any folder. */
  otherFolder(folder: string): string[] {
    const names = [...this.#placesOf(folder)].flatMap(({ discovery, name }) => {
      this.otherFolders.add(discovery.pathOf(name));
      return discovery.folder(name)?.map((found) => found.name) ?? [];
    });
    return [...new Set(names)].sort();
  }

  #look(settings: Settings, out: string): Listing {
    const warnings: Problem[] = [];
    const lookIn = (theme?: ThemeFolder): Discovery =>
      Object.assign(this.#discovery(theme, warnings, out), { walks: this.#walks });
    return listSources(settings, lookIn(), settings.themes.map(lookIn), warnings);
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
