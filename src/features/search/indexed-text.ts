// A body cut down to what a search can find, so that a new link or class in it does not make the index again.
import { entities } from "../../html/entities.js";
import { attributeOf, isHeading, isVoid, type Markup, tokenize } from "../../html/tokenize.js";
import { escapeHtml } from "../../mustache/values.js";

const names = (text: string): ReadonlySet<string> => new Set(text.split(" "));
const NOT_PROSE = names("script style template title nav svg iframe button select textarea annotation rt rp");
const BLOCKS = names(
  "p div br hr li dd dt td th tr pre blockquote section article aside header footer figcaption caption summary label",
);

/** A run of text. A heading has its tag's name and its id. */
interface Block {
  readonly text: string;
  readonly name?: string;
  readonly id?: string | undefined;
}

const isSkipped = (html: string, tag: Markup): boolean =>
  NOT_PROSE.has(tag.name) ||
  tag.attributes.some(({ name }) => name === "data-pagefind-ignore") ||
  /^doc-(?:noteref|backlink)$/.test(attributeOf(html, tag, "role") ?? "") ||
  attributeOf(html, tag, "aria-hidden") === "true";

function blocksOf(html: string): Block[] {
  const blocks: Block[] = [];
  let heading: Omit<Block, "text"> | undefined;
  let skipped: { name: string; depth: number } | undefined;
  let [run, from] = ["", 0];
  const endBlock = (): void => {
    const text = (run.includes("&") ? entities().decodeHTML(run) : run).replace(/\s+/g, " ").trim();
    if (text !== "") blocks.push({ text, ...heading });
    run = "";
  };
  tokenize(html, (tag) => {
    if (!skipped) run += html.slice(from, tag.start);
    from = tag.end;
    const opens = tag.type === "start" && !tag.isSelfClosing && !isVoid(tag);
    if (skipped) {
      if (tag.name === skipped.name) skipped.depth += opens ? 1 : tag.type === "end" ? -1 : 0;
      if (skipped.depth === 0) skipped = undefined;
    } else if (opens && isSkipped(html, tag)) skipped = { name: tag.name, depth: 1 };
    else if (isHeading(tag)) {
      endBlock();
      heading = opens ? { name: tag.name, id: attributeOf(html, tag, "id") } : undefined;
    } else if (BLOCKS.has(tag.name) && heading) run += " ";
    else if (BLOCKS.has(tag.name)) endBlock();
  });
  if (!skipped) run += html.slice(from);
  endBlock();
  return blocks;
}

/** The HTML that Pagefind is given for a page: its title, its headings with their ids, and plain paragraphs. */
export function indexedText(title: string, body: string): string {
  const blocks = blocksOf(body)
    .filter(({ name, text }) => name !== "h1" || text !== title)
    .map(({ text, name = "p", id }) => `<${name}${id ? ` id="${escapeHtml(id)}"` : ""}>${escapeHtml(text)}</${name}>`);
  return `<h1 data-pagefind-meta="title">${escapeHtml(title)}</h1>${blocks.join("")}`;
}
