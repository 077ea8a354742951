import type GrayMatter from "gray-matter";
import { type Problem, SiteError } from "../problems/problem.js";
import { parseJson } from "./json.js";
import { lazy } from "./lazy.js";
import { matchAt } from "./match-at.js";
import { parseToml } from "./toml.js";
import { isValues, type Values } from "./values.js";
import { parseYaml } from "./yaml.js";

const matter = lazy<typeof GrayMatter>("gray-matter");

/** A file split at the end of its front matter. */
export interface Split {
  /** `null` where the file has no block at all. */
  readonly frontMatter: Values | null;
  readonly bodyOffset: number;
  readonly bodyLine: number;
}

const OPENING = /^(\s*\n)?[ \t]*(---|\+\+\+)[ \t\xa0]*([a-z]*)[ \t\xa0]*(?:\r?\n|$)/i;
const CLOSING = { "---": /^(?:---|\.\.\.)[ \t\xa0]*(?:\r?\n|$)/gm, "+++": /^\+\+\+[ \t\xa0]*(?:\r?\n|$)/gm };
// As Hugo takes JSON: an object alone, on one line or up to a brace that starts its own.
const BARE_JSON = /^(\s*\n)?(\{\s*"[^"\n]+"\s*:(?:[^\n{}]*\}|[\s\S]*?\n\}))[ \t]*(?:\n|$)/;
/** Taken for a body, this would publish a draft. */
const NEAR_MISS =
  /^\s*(?:(?:#.*|<!--.*-->)\n+-{3,}|-{4,}|--|[—–]+-*) *\n(?:\w+:.*\n)*?(?:title|draft|date|layout):.*\n(?:.+\n)*?[-—–]+ *(?:\n|$)/;

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

export const startsWithFrontMatter = (text: string): boolean => OPENING.test(text);

/**
 * gray-matter picks the engine and parses the block. It is handed a block with exact delimiters, because by
 * itself it lets `---foo` close one and lets one that never closes swallow the body; and it is always given
 * options, because without them it caches, and would run `---js`.
 */
function parseBlock(block: string, language: string, file: string, line: number, warnings: Problem[]): Values {
  const where = { file, line };
  const engine = (parse: typeof parseYaml) => (text: string) => parse(text, file, line, warnings) as object;
  const refuseCode = (): never => {
    throw new SiteError(
      "front-matter",
      where,
      "front matter is never run as code",
      "write it as YAML (---), TOML (+++) or JSON (---json)",
    );
  };
  if (!/^(?:ya?ml|toml|json|js|javascript)$/.test(language)) {
    throw new SiteError(
      "front-matter",
      where,
      `front matter cannot be written in "${language}"`,
      "use YAML (---), TOML (+++) or JSON (---json)",
    );
  }
  if (block.trim() === "" && /^(?:js|javascript)$/.test(language)) refuseCode();
  // The block's end is known, and a line of dashes inside one of its texts must not pass for it.
  const { data } = matter()(`---${language}\n${block}\n\0`, {
    delimiters: ["---", "\0"],
    engines: { yaml: engine(parseYaml), toml: engine(parseToml), json: engine(parseJson), javascript: refuseCode },
  });
  if (data === null || isValues(data)) return data ?? {};
  const hint =
    'write a key, a colon and a space before each value ("title: Tea"); for a rule at the top of a page, write ***';
  throw new SiteError("front-matter", { file, line: line + 1 }, "front matter must be keys with values", hint);
}

export function splitFrontMatter(text: string, file: string, allowBareJson = false, warnings: Problem[] = []): Split {
  const split = (frontMatter: Values, bodyOffset: number): Split => ({
    frontMatter,
    bodyOffset,
    bodyLine: lineAt(text, bodyOffset),
  });
  const opening = OPENING.exec(text);
  if (!opening) {
    const [whole, above = "", json] = (allowBareJson && BARE_JSON.exec(text)) || [];
    if (!whole && allowBareJson && NEAR_MISS.test(text.slice(0, 2000))) {
      throw new SiteError(
        "front-matter",
        { file, line: 1 },
        "this looks like front matter, and would be printed as text",
        "start the file with a line of exactly ---, and end the block with another",
      );
    }
    if (!whole || !json) return { frontMatter: null, bodyOffset: 0, bodyLine: 1 };
    return split(parseBlock(json, "json", file, lineAt(text, above.length) - 1, warnings), whole.length);
  }

  const [whole, above = "", fence, language] = opening;
  const line = lineAt(text, above.length);
  const closer = CLOSING[fence as keyof typeof CLOSING];
  const closing = matchAt(closer, text, whole.length);
  if (!closing)
    throw new SiteError(
      "front-matter",
      { file, line },
      "this front matter is never closed",
      `end it with a line that holds only ${fence}`,
    );
  const block = text.slice(whole.length, Math.max(whole.length, closing.index - 1));
  return split(
    parseBlock(`${block}\n`, language?.toLowerCase() || (fence === "+++" ? "toml" : "yaml"), file, line, warnings),
    closer.lastIndex,
  );
}
