import type { Problem } from "../problems/problem.js";

/** What the server tells each tab: once when it connects, and after every build. */
export interface Message {
  /** Names the state of the output. */
  readonly version: string;
  /** The version that `changed` starts from. A tab that shows another has missed something. */
  readonly since: string;
  /** The paths, under the output folder, that were written or removed. */
  readonly changed: readonly string[];
  /** Those of them that were removed. */
  readonly removed: readonly string[];
  readonly basePath: string;
  readonly errors: readonly Problem[];
}

/** What the server writes on the script element that it adds to a page. */
export interface PageFacts {
  readonly version: string;
  readonly basePath: string;
  /** Whether it stands in for a page that does not exist. */
  readonly isMissing: boolean;
  /** The paths whose change concerns this tab: the page's own, and the 404 page's where that stands in for it. */
  readonly paths: readonly string[];
  /** Digests of the page, and of its scripts. */
  readonly digest: string;
  readonly scripts: string;
}
