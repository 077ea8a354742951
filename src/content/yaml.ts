import * as yaml from "js-yaml";
import { locator } from "../mustache/scan.js";
import { MAX_NESTING } from "../problems/limits.js";
import { type Problem, SiteError } from "../problems/problem.js";
import { checkExtent, nestedTooDeeply, numberFrom } from "./values.js";
import { slipListener, withOrdinarySpaces } from "./yaml-slips.js";

const NUMBER =
  /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
let schema: yaml.Schema | undefined;

/** YAML 1.2's core schema with merge keys. Dates stay text, and numbers keep their spelling. */
function createSchema(): yaml.Schema {
  const { FAILSAFE_SCHEMA, Type, types } = yaml as typeof yaml & { types: Record<string, yaml.Type> };
  const number = (name: string): yaml.Type =>
    new Type(`tag:yaml.org,2002:${name}`, {
      kind: "scalar",
      resolve: (text) => NUMBER.test(text),
      construct: numberFrom,
    });
  return FAILSAFE_SCHEMA.extend({
    implicit: [types.null, types.bool, types.merge, number("float")] as yaml.Type[],
    explicit: [number("int"), new Type("tag:yaml.org,2002:timestamp", { kind: "scalar" })],
  });
}

function explain({ reason, mark }: yaml.YAMLException, text: string, file: string, firstLine: number): SiteError {
  const lines = text.split("\n");
  const at = Math.min(
    mark?.line ?? 0,
    lines.findLastIndex((line) => line.trim() !== ""),
  );
  const line = lines[at] ?? "";
  const fault = (
    message: string,
    hint: string,
    index = at,
    column = Math.min(mark?.column ?? 0, line.length),
  ): SiteError => new SiteError("yaml", { file, line: firstLine + index, column: column + 1 }, message, hint);

  if (/nesting|maxDepth/i.test(reason)) return nestedTooDeeply({ file, line: firstLine + at });
  if (/^ *\t/.test(line))
    return fault("YAML cannot be indented with a tab", "indent with spaces", at, line.indexOf("\t"));
  const tight = lines.findIndex((other, index) => index >= at - 1 && index <= at && /^ *[\w-]+:[^ \t/]/.test(other));
  if (tight >= 0) return fault("no space follows this colon", "type one there", tight, lines[tight]?.indexOf(":"));
  if (reason.includes("duplicated mapping key")) {
    const key = line.slice(mark.column).split(":")[0];
    return fault(`duplicate key "${key}"`, "keep one of the two");
  }
  const quote = /within a (double|single) quoted/.exec(reason)?.[1] === "single" ? "'" : '"';
  const unclosed = lines.findIndex((other, index) => index <= at && other.split(quote).length % 2 === 0);
  if (reason.includes("quoted scalar") && unclosed >= 0) {
    return fault("this quote is never closed", `end the text with ${quote}`, unclosed, lines[unclosed]?.indexOf(quote));
  }
  const [, key, value = ""] = /^[ -]*([^\s:][^:]*): +(\S.*)$/.exec(line) ?? [];
  if (key && /: |:$|^[@`%*&!{]|^["'[].*["'\]] *\S/.test(value)) {
    return fault(
      `YAML cannot read this value (${reason})`,
      `put it in quotes: ${key}: ${JSON.stringify(value.slice(0, 80))}`,
    );
  }
  return fault(
    `YAML: ${reason}`,
    "check the indentation and brackets here and above, and put text with : or # in quotes",
  );
}

/** To YAML, `title: {{name}}` is a map whose key is a map. */
function refuseBareTag(text: string, documents: unknown, file: string, firstLine: number): void {
  const match = text.includes("{{") ? /(?<=(?::|^ *-) +)\{\{.*/m.exec(text) : null;
  if (!match || !JSON.stringify(documents).includes('"[object Object]":')) return;
  const where = { file, ...locator(text, firstLine)(match.index) };
  throw new SiteError(
    "yaml",
    where,
    "YAML reads a value that starts with {{ as a map",
    `put it in quotes: ${JSON.stringify(match[0].slice(0, 80))}`,
  );
}

function load(text: string, listener: yaml.LoadOptions["listener"]): unknown[] {
  schema ??= createSchema();
  const options = { schema, listener, maxDepth: MAX_NESTING + 2, maxTotalMergeKeys: 2_000_000 };
  return yaml.loadAll(text, null, options as yaml.LoadOptions);
}

/** Finds where the list, map or item of a list at some keys starts, or the deepest one on the way, and the keys that are left. */
export function nodeFinder(text: string): (keys: readonly string[]) => { offset: number; rest: readonly string[] } {
  const starts = new Map<unknown, number>();
  const itemStarts = new Map<unknown, number[]>();
  const open: { start: number; inner: number[] }[] = [];
  let root: unknown;
  try {
    [root] = load(withOrdinarySpaces(text), (event, { position, result }) => {
      if (event === "open") return void open.push({ start: position, inner: [] });
      const { start, inner } = open.pop() as (typeof open)[number];
      open.at(-1)?.inner.push(start);
      if (typeof result !== "object" || !result || starts.has(result)) return;
      starts.set(result, start);
      if (Array.isArray(result) && result.length === inner.length) itemStarts.set(result, inner);
    });
  } catch {
    // JSON with comments is no YAML, and its keys are looked for from the top.
  }
  return (keys) => {
    let [node, depth] = [root, 0];
    while (depth < keys.length && starts.has(Object(node)[keys[depth] as string]))
      node = Object(node)[keys[depth++] as string];
    const item = itemStarts.get(node)?.[Number(keys[depth])];
    return item === undefined ? { offset: starts.get(node) ?? 0, rest: keys.slice(depth) } : { offset: item, rest: [] };
  };
}

/** The documents of a YAML text, which starts at `firstLine` of its file. */
export function parseYamlDocuments(written: string, file: string, firstLine = 1, warnings: Problem[] = []): unknown[] {
  const text = withOrdinarySpaces(written);
  try {
    const slips: Problem[] = [];
    const documents = load(text, slipListener(text, file, firstLine, slips));
    if (/&\S/.test(text)) checkExtent(documents, { file, line: firstLine }, true);
    refuseBareTag(text, documents, file, firstLine);
    for (const slip of slips) warnings.push(slip);
    return documents.filter((document) => document !== null && document !== undefined);
  } catch (thrown) {
    throw thrown instanceof yaml.YAMLException ? explain(thrown, text, file, firstLine) : thrown;
  }
}

export function parseYaml(text: string, file: string, firstLine = 1, warnings: Problem[] = []): unknown {
  const documents = parseYamlDocuments(text, file, firstLine, warnings);
  if (documents.length <= 1) return documents[0] ?? null;
  const lines = text.split("\n");
  const start = lines.findIndex((line) => /^(?!---|%|\s*#)\s*\S/.test(line));
  const line = firstLine + lines.findIndex((other, at) => at > start && other.startsWith("---"));
  throw new SiteError(
    "yaml",
    { file, line },
    "a second YAML document starts here",
    "remove the ---, or write the documents as a list",
  );
}
