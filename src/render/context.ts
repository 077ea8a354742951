import type { Graph } from "../graph/graph.js";
import type { Markdown } from "../markdown/markdown.js";
import type { Frame, Locale, NameInfo } from "../mustache/runtime.js";
import type { Document, Subject } from "../site/page.js";
import type { Settings } from "../site/settings.js";
import type { Site } from "../site/site.js";
import type { Roots } from "./cells.js";
import type { Code } from "./config.js";
import type { Job, Jobs } from "./job.js";
import type { Templates } from "./templates.js";
import type { Views } from "./views.js";

/** A page's body as written. */
export interface Body {
  readonly text: string;
  /** The line of its file on which it starts. */
  readonly line: number;
}

/** A site's model, which is made only if a build turns out to need it. */
export interface Model {
  /** The same for two models that are made from the same things. */
  readonly name: string;
  readonly site: Site;
  /** Finds a page of the site without making the model. */
  subject(id: string): Subject;
}

/** What one build hands to rendering, which never touches the disk itself. */
export interface Inputs {
  readonly settings: Settings;
  readonly model: Model;
  readonly templates: Templates;
  /** The digest of a page's file, if there is such a page. */
  digestOf(file: string): string | undefined;
  bodyOf(document: Document): Body;
  /** The HTML of a Markdown body without tags, where another thread has made it. */
  prepared(document: Document): string | undefined;
  /** A body's HTML from an earlier process, by its digest. */
  recall(digest: string): string | undefined;
  /** Keeps a body's HTML for a later process, and gives its digest. */
  keep(html: string): string;
  /** Whether `recall` will find what `keep` was given. */
  readonly keepsBodies: boolean;
  /** Times some work under a name, in a build that is being profiled. */
  readonly measure?: (<Result>(name: string, work: () => Result) => Result) | undefined;
}

/** Hears what rendering does, for `msite check`. */
export interface Observer {
  lookedUp(tag: NameInfo, value: unknown, frame: Frame, job: Job): void;
  printedEscaped(tag: NameInfo, job: Job): void;
  /** A relative link in a body, and the URL that it became. */
  linked(page: Subject, written: string, url: string): void;
}

/** What the parts of rendering share, from build to build. */
export interface Context {
  readonly graph: Graph;
  readonly roots: Roots;
  readonly views: Views;
  readonly jobs: Jobs;
  readonly markdown: Markdown;
  readonly code: Code;
  readonly locale: Locale;
  readonly observer: Observer | undefined;
  readonly inputs: Inputs;
}
