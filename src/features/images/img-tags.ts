// Gives each <img> of a body its sizes.
import { posix } from "node:path";
import { isRelative, isRootRelative } from "../../html/links.js";
import { attributeOf, type Markup, tokenize } from "../../html/tokenize.js";
import { escapeHtml } from "../../mustache/values.js";
import type { Context } from "../../render/context.js";
import { splitAddress } from "../../render/relative-links.js";
import type { Subject } from "../../site/page.js";
import { decodePath, folderOf } from "../../site/urls.js";
import { type Facts, factsStep, isPictureName, warnOf } from "./facts.js";
import type { Size } from "./formats/format.js";
import type { Encoding, Options } from "./options.js";
import { fileAtStep } from "./originals.js";
import { atWidth, resize, widestOf } from "./resized.js";

type Attributes = Readonly<Record<string, string | number | undefined>>;

const printed = (attributes: Attributes): string =>
  Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeHtml(String(value))}"`))
    .join("");

/** One <img> as its author wrote it. */
class Img {
  readonly #html: string;
  readonly #tag: Markup;

  constructor(html: string, tag: Markup) {
    this.#html = html;
    this.#tag = tag;
  }

  get(name: string): string | undefined {
    return attributeOf(this.#html, this.#tag, name)?.trim();
  }

  /** With those of `attributes` that it lacks, and another `src` if one is given. */
  with(attributes: Attributes, src?: string): string {
    const { start, end, attributes: written } = this.#tag;
    const added = printed(
      Object.fromEntries(Object.entries(attributes).filter(([name]) => this.get(name) === undefined)),
    );
    // They go straight after `src`, which is known to have a value, and so to end where that does.
    const own = written.find(({ name }) => name === "src") as Markup["attributes"][number];
    const after = own.end + Number(own.isQuoted);
    const value = src ?? this.#html.slice(own.start, own.end);
    const head = this.#html.slice(start, own.start) + value + this.#html.slice(own.end, after);
    return head + added + this.#html.slice(after, end);
  }

  /** The size at which it shows. A side that the author gave decides the other, unless it is not in pixels. */
  shownAt(size: Size): Partial<Size> {
    if (/(?:^|[\s;])(?:width|height)\s*:/i.test(this.get("style") ?? "")) return {};
    const [width, height] = ["width", "height"].map((name) => {
      const side = this.get(name);
      return side === undefined ? undefined : Number(side.replace(/px$/, ""));
    });
    if (width !== undefined) return width > 0 ? atWidth(size, width) : {};
    if (height === undefined) return size;
    return height > 0 ? { width: Math.max(1, Math.round((height * size.width) / size.height)) } : {};
  }
}

/** The site's picture that an address names. Links were resolved already, so one that is relative counts from the URL. */
function fileNamed(src: string, page: Subject, context: Context): string | undefined {
  const { path } = splitAddress(src);
  if (!isPictureName(path) || !(isRelative(src) || isRootRelative(src))) return undefined;
  const own = isRelative(src) ? (context.views.page(page).get("url") as string | null) : "/";
  return own === null ? undefined : context.read(fileAtStep, posix.join(folderOf(decodePath(own)), path).slice(1));
}

function responsive(
  img: Img,
  { file, size, isCrisp, isFirst }: { file: string; size: Size; isFirst: boolean } & Facts,
  { widths, formats, quality, sizes: sizesOption }: Options,
  context: Context,
): string {
  const widest = widestOf(size, size);
  const sizes = [...new Set(widths.map((width) => Math.min(width, widest)))].map((width) => atWidth(size, width));
  const largest = sizes.at(-1) as Size;
  const urlOf = resize(file, { sizes, formats, quality, crops: false, isCrisp }, context);
  const isSized = (img.get("width") ?? img.get("height")) !== undefined;
  const shown = img.shownAt(isSized ? size : largest);
  const across = shown.width ?? largest.width;
  // An icon that its author made 100 pixels wide does not fill the site's column.
  const column = isSized && shown.width ? undefined : sizesOption;
  const slot = img.get("sizes") ?? column ?? `(max-width: ${across}px) 100vw, ${across}px`;
  const candidates = (format: Encoding): Attributes => ({
    srcset: sizes.map((one) => `${urlOf(one, format)} ${one.width}w`).join(", "),
    sizes: slot,
  });
  const last = formats.at(-1) as Encoding;
  const tag = img.with({ ...candidates(last), ...shown, loading: isFirst ? undefined : "lazy" }, urlOf(largest, last));
  const sources = formats.slice(0, -1).map((one) => `<source${printed({ type: `image/${one}`, ...candidates(one) })}>`);
  return sources.length === 0 ? tag : `<picture>${sources.join("")}${tag}</picture>`;
}

export function withResponsivePictures(html: string, page: Subject, options: Options, context: Context): string {
  let [out, copied, isFirst, isInPicture] = ["", 0, true, false];
  tokenize(html, (tag) => {
    if (tag.name === "picture") isInPicture = tag.type === "start";
    if (tag.name !== "img" || tag.type !== "start") return;
    const img = new Img(html, tag);
    // The author has chosen, or this is another page's picture that was done already.
    if (isInPicture || img.get("srcset") !== undefined) {
      isFirst = false;
      return;
    }
    const file = fileNamed(img.get("src") ?? "", page, context);
    if (file === undefined) return;
    const facts = context.read(factsStep, file);
    const { size, isResizable } = facts;
    warnOf(facts, file, context);
    if (!size) return;
    out += html.slice(copied, tag.start);
    out += isResizable
      ? responsive(img, { ...facts, file, size, isFirst }, options, context)
      : img.with({ ...img.shownAt(size) });
    copied = tag.end;
    isFirst &&= !isResizable;
  });
  return out + html.slice(copied);
}
