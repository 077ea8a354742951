// What is made of a page's or a template's text, and kept in the cache.
import { digest } from "../content/digest.js";
import { type Split, splitFrontMatter, startsWithFrontMatter } from "../content/front-matter.js";
import { own } from "../content/values.js";
import { firstHtmlHeading, type Headed, readHeading } from "../markdown/first-heading.js";
import { isAbsent } from "../mustache/compare.js";
import type { TemplateFile } from "../render/templates.js";
import { kindOf, type SourceKind } from "../site/names.js";
import type { Document } from "../site/page.js";
import { Reader } from "../site/reader.js";
import type { Found } from "./discover.js";
import { partOf } from "./part-of.js";

/** A page's file without its body. */
export interface PageFile extends Document, Omit<Split, "frontMatter"> {
  /** The digest of the text above the body. */
  readonly head: string;
}

/** Looks at the start alone, since an HTML file that is only copied may be of any size and in any encoding. */
export function hasFrontMatter(found: Found): boolean {
  const start = partOf(found, 0, 1024).toString("latin1");
  return startsWithFrontMatter(start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "").replace(/\r\n?/g, "\n"));
}

function headingOf(body: string, kind: SourceKind): Headed {
  if (kind === "markdown") return readHeading(body);
  const heading = firstHtmlHeading(body);
  // In a template page, a heading with tags is as likely to be an item's as the page's own.
  return { heading: kind === "template" && heading?.includes("{{") ? null : heading };
}

export function parsePageFile(
  text: string,
  { name, file }: Found,
  before: PageFile | undefined,
  split = splitFrontMatter,
): PageFile {
  const kind = kindOf(name) as SourceKind;
  const isHeadSame =
    before && text[before.bodyOffset - 1] === "\n" && digest(text.slice(0, before.bodyOffset)) === before.head;
  const warnings = isHeadSame ? [...(before.warnings ?? [])] : [];
  const { frontMatter, bodyOffset, bodyLine } = isHeadSame ? before : split(text, file, kind === "markdown", warnings);
  const needsTitle = isAbsent(own(frontMatter ?? {}, "title"));
  return {
    source: name.normalize("NFC"),
    file,
    kind,
    frontMatter: frontMatter ?? {},
    ...(warnings.length > 0 && { warnings }),
    ...(needsTitle ? headingOf(text.slice(bodyOffset), kind) : { heading: null }),
    bodyOffset,
    bodyLine,
    head: digest(text.slice(0, bodyOffset)),
  };
}

export function parsePartial(text: string, { name, file }: Found, digest: string): TemplateFile {
  return { file, name: name.normalize("NFC"), digest, text, line: 1, layout: null };
}

export function parseLayout(text: string, found: Found, digest: string): TemplateFile {
  const { frontMatter, bodyOffset, bodyLine } = splitFrontMatter(text, found.file);
  const reader = new Reader(frontMatter ?? {}, (key) => ({ file: found.file, keys: [key] }));
  const key = Object.keys(reader.values).find((one) => one.toLowerCase() === "layout") ?? "layout";
  const layout = reader.get(key) === false ? undefined : reader.text(key, "base");
  return { ...parsePartial(text.slice(bodyOffset), found, digest), line: bodyLine, layout: layout ?? null };
}
