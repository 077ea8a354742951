import { parseCsv } from "./csv.js";
import { parseJson } from "./json.js";
import { parseToml } from "./toml.js";
import { parseYaml } from "./yaml.js";

type Parser = (text: string, file: string) => unknown;

const PARSERS = new Map<string, Parser>([
  ["yaml", parseYaml],
  ["yml", parseYaml],
  ["json", parseJson],
  ["toml", parseToml],
  ["csv", parseCsv],
  ["tsv", (text, file) => parseCsv(text, file, "\t")],
]);

/** A path's last extension, in lower case and without its dot. */
export const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";

export const withoutExtension = (path: string): string => path.replace(/\.[^./]+$/, "");

/** The parser for a data file, if its extension is one of the data formats. */
export const dataParser = (path: string): Parser | undefined => PARSERS.get(extensionOf(path));
