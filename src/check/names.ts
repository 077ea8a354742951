import { nearest } from "../mustache/nearest.js";
import type { Frame, NameInfo, TagInfo } from "../mustache/runtime.js";
import { error, type Problem, warning } from "../problems/problem.js";
import type { Job } from "../render/job.js";
import { gapIn, isEmptyOnPurpose, isPage, isValueOfPage } from "../render/lookup.js";
import { hintForBareWord } from "../render/shortcode-hints.js";
import { PAGE_KEYS } from "../site/settings.js";
import { originsOf, type Site } from "../site/site.js";
import type { ArgumentFindings } from "./arguments.js";

/** What is known of a name in one tag, until it resolves somewhere. */
interface Miss {
  /** The part of the name that was not found. */
  readonly at: number;
  /** Whether front matter could have supplied it. */
  readonly isOfPage: boolean;
  readonly candidates: Set<string>;
  count: number;
}

/** The pages whose names are gathered as suggestions for one tag. */
const SAMPLES = 20;

export const placeOf = ({ template, line, column }: TagInfo) => ({ file: template, line, column });

/** Watches every lookup of a build, to find the names that never resolve and the HTML that is printed as text. */
export class NameWatch {
  readonly #tags = new Map<NameInfo, Miss | "resolved">();
  readonly #html = new Set<NameInfo>();
  readonly #escaped = new Set<NameInfo>();

  lookedUp(tag: NameInfo, value: unknown, frame: Frame, job: Job): void {
    const last = tag.path.at(-1);
    if (tag.use === "escaped" && (last === "content" || last === "summary") && isValueOfPage(frame, tag, job))
      this.#html.add(tag);
    const known = this.#tags.get(tag);
    if (known === "resolved" || tag.use === "optional") return;
    if (value !== undefined) return void this.#tags.set(tag, "resolved");
    if (known && ++known.count > SAMPLES) return;
    const { at, holder, names } = gapIn(frame, tag, job);
    if (isEmptyOnPurpose(holder, tag.path[at] as string)) return;
    const miss = known ?? { at, isOfPage: at === 0 || isPage(holder), candidates: new Set<string>(), count: 1 };
    for (const name of names) miss.candidates.add(name);
    this.#tags.set(tag, miss);
  }

  printedEscaped(tag: NameInfo, { target }: Job): void {
    if (this.#html.has(tag) && (target === "html" || target === "markdown")) this.#escaped.add(tag);
  }

  problems(site: Site, isPassed: ArgumentFindings["isPassed"]): Problem[] {
    const fields = fieldsOf(site);
    const key = (tag: NameInfo): string => JSON.stringify([placeOf(tag), tag.path]);
    // A tag can be compiled more than once, and is reported once at most.
    const settled = new Set([...this.#tags].flatMap(([tag, state]) => (state === "resolved" ? key(tag) : [])));
    const misses = [...this.#tags].flatMap(([tag, miss]): Problem[] => {
      if (miss === "resolved" || settled.has(key(tag))) return [];
      settled.add(key(tag));
      const missing = tag.path[miss.at] as string;
      if (miss.at === 0 && isPassed(missing, tag.template)) return [];
      const isPrinted = tag.use !== "section" && tag.use !== "name";
      if (miss.isOfPage && (fields.has(missing) || (!isPrinted && PAGE_KEYS.includes(missing)))) return [];
      const name = tag.path.join(".");
      const meant = nearest(missing, [...miss.candidates, ...(miss.isOfPage ? fields : [])]);
      const guess =
        name === "else"
          ? "Mustache has no else: write a second section, {{^name}}…{{/name}}"
          : meant && `did you mean "${tag.path.with(miss.at, meant).join(".")}"?`;
      const advice = miss.isOfPage
        ? 'give a page this value, or declare it as optional under "schema"'
        : "check it against the data";
      return [
        (isPrinted ? error : warning)(
          "unresolved-name",
          placeOf(tag),
          `"${name}" has no value on any page`,
          guess ?? hintForBareWord(tag) ?? advice,
        ),
      ];
    });
    const escaped = Array.from(this.#escaped, (tag) => {
      const name = tag.path.join(".");
      const message = `{{${name}}} prints the page's HTML as text, tags and all`;
      return (name.endsWith("content") ? error : warning)(
        "escaped-content",
        placeOf(tag),
        message,
        `write {{{${name}}}}, or {{${name} | stripHtml}} for its words`,
      );
    });
    return [...misses, ...escaped];
  }
}

/** The front matter keys that some page has, or may have. A layout can print these for pages that lack them. */
export function fieldsOf(site: Site): Set<string> {
  const fields = new Set(site.settings.schema.flatMap((rule) => rule.fields.map(({ name }) => name)));
  for (const { frontMatter } of originsOf(site)) {
    for (const key in frontMatter.values) fields.add(key);
  }
  return fields;
}
