import type { Problem } from "../problems/problem.js";
import type { Profile } from "./profile.js";

/** What a build did: the object that `--json` prints. The build failed if any problem is an error. */
export interface Report {
  /** The pages that the site has, without redirects, feeds and copied files. */
  readonly pages: number;
  /** How many of those had to be rendered. */
  readonly rendered: number;
  /** The files, of any kind, whose bytes changed. */
  readonly written: number;
  readonly removed: number;
  readonly ms: number;
  readonly problems: readonly Problem[];
  readonly profile?: Profile;
}
