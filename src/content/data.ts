import type { Problem } from "../problems/problem.js";
import { parseCsv } from "./csv.js";
import { parseJson } from "./json.js";
import { parseToml } from "./toml.js";
import { parseYaml } from "./yaml.js";

/** What is read, but perhaps not as its author meant, goes to `warnings`. */
type Parser = (text: string, file: string, warnings?: Problem[]) => unknown;

const yaml: Parser = (text, file, warnings) => parseYaml(text, file, 1, warnings);

const PARSERS = new Map<string, Parser>([
  ["yaml", yaml],
  ["yml", yaml],
  ["json", (text, file) => parseJson(text, file)],
  ["toml", (text, file) => parseToml(text, file)],
  ["csv", parseCsv],
  ["tsv", parseCsv],
]);

/** A path's last extension, in lower case and without its dot. */
export const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";

export const withoutExtension = (path: string): string => path.replace(/\.[^./]+$/, "");

export const isTable = (path: string): boolean => PARSERS.get(extensionOf(path)) === parseCsv;

/** Data that was pasted from a chat or a manual may bring its fence along. The lines keep their numbers. */
function withoutFence(text: string): string {
  const isFenced = /^\s*```\w* *\n/.test(text) && text.trimEnd().endsWith("\n```");
  return isFenced ? text.trimEnd().slice(0, -3).replace(/```.*/, "") : text;
}

/** The parser for a data file, if its extension is one of the data formats. */
export function dataParser(path: string): Parser | undefined {
  const parse = PARSERS.get(extensionOf(path));
  return parse && ((text, file, warnings) => parse(withoutFence(text), file, warnings));
}
