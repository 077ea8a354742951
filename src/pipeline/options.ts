/** What to build, and how. Each option is a flag of `msite build`. */
export interface BuildOptions {
  /** The site's folder. The default is the current one. */
  readonly root?: string | undefined;
  /** The output folder, from `root`. The default is `folders.out` in the settings, or `dist`. */
  readonly out?: string | undefined;
  /** The site's public address, in place of `url` in the settings. */
  readonly url?: string | undefined;
  readonly drafts?: boolean | undefined;
  /** Also removes the files in the output folder that no build wrote, except `.git`. */
  readonly clean?: boolean | undefined;
  /** `false` neither reads nor saves the cache. The record of written files is kept either way. */
  readonly cache?: boolean | undefined;
  /** How many threads to use. The default is one a core where the work is large enough to pay for them. */
  readonly jobs?: number | undefined;
  /** Follows symbolic links that lead outside the site. */
  readonly followLinks?: boolean | undefined;
  /** Adds `profile` to the report. */
  readonly profile?: boolean | undefined;
  /** Is told, now and then, how far a long step has come. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export interface Progress {
  readonly step: "reading" | "rendering" | "making" | "waiting";
  readonly done: number;
  readonly total: number;
}
