import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { siteDateOf } from "../content/dates.js";
import { lazy } from "../content/lazy.js";
import { isValues, type Values } from "../content/values.js";
import type { Locale } from "../mustache/runtime.js";
import { isList } from "../mustache/values.js";
import { error, messageOf, type Problem, SiteError, type Where } from "../problems/problem.js";
import type { Code } from "../render/config.js";
import { Reader } from "../site/reader.js";
import type { Found } from "../sources/discover.js";
import type { ConfigModule } from "./module.js";

const childProcess = lazy<typeof import("node:child_process")>("node:child_process");

const NO_CODE: Code = {
  file: "msite.config.js",
  filters: {},
  lambdas: {},
  data: {},
  markdown: [],
  transforms: [],
};

/** Checks a config's shape, and folds its plugins into it. */
function fold(config: unknown, where: Where, problems: Problem[], depth = 0): Code {
  if (!isValues(config) || depth > 32) {
    const what =
      depth === 0
        ? "the config file must export an object as its default"
        : "a plugin must be an object of the config's shape";
    throw new SiteError(
      "config",
      where,
      what,
      depth === 0 ? "write export default { filters: { … } }" : "if it is a function, call it: plugins: [plugin()]",
    );
  }
  const reader = new Reader(config, (key) => ({ file: where.file, keys: [...(where.keys ?? []), key] }));
  reader.expect(["filters", "lambdas", "data", "markdown", "transforms", "plugins"], problems);
  const list = (key: string, type: string): unknown[] => {
    const items = reader.get(key) ?? [];
    if (Array.isArray(items) && (key === "plugins" || items.every((item) => typeof item === type))) return items;
    return reader.fail(key, `"${key}" must be a list of ${type}s`, `write ${key}: [ … ]`);
  };
  const functions = (key: string): Values => {
    const map = reader.map(key, "{ name: (value) => value }");
    const wrong = Object.keys(map.values).find((name) => typeof map.get(name) !== "function");
    return wrong === undefined
      ? map.values
      : map.fail(wrong, `"${wrong}" in "${key}" must be a function`, `write ${wrong}: (value) => value`);
  };

  const own = {
    filters: functions("filters"),
    lambdas: functions("lambdas"),
    data: reader.map("data", "{ name: async () => 42 }").values,
    markdown: list("markdown", "object"),
    transforms: list("transforms", "function"),
  } as Omit<Code, "file">;
  if (own.markdown.some((extension) => extension?.async))
    reader.fail("markdown", "a Markdown extension cannot be async", "use its synchronous form");
  const all = [
    ...list("plugins", "object").map((plugin) => fold(plugin, reader.where("plugins"), problems, depth + 1)),
    own,
  ];
  return {
    file: where.file,
    filters: Object.assign({}, ...all.map(({ filters }) => filters)),
    lambdas: Object.assign({}, ...all.map(({ lambdas }) => lambdas)),
    data: Object.assign({}, ...all.map(({ data }) => data)),
    markdown: all.flatMap(({ markdown }) => markdown),
    transforms: all.flatMap(({ transforms }) => transforms),
  };
}

/** The place in the site's own code that an exception came from. */
function placeOf(thrown: unknown, root: string, paths: readonly string[], fallback: string): Where {
  const [, url, line, column] =
    /(file:\/\/[^\s?]+)\?msite-config=\d+:(\d+):(\d+)/.exec((thrown instanceof Error && thrown.stack) || "") ?? [];
  if (url) return { file: relative(root, fileURLToPath(url)), line: Number(line), column: Number(column) };
  // An import's syntax error has no place, but Node's own check prints one.
  for (const path of thrown instanceof SyntaxError
    ? paths.filter((one) => /\.[cm]?js$/.test(one) && existsSync(one))
    : []) {
    const { stderr } = childProcess().spawnSync(process.execPath, ["--input-type=module", "--check"], {
      input: readFileSync(path),
      encoding: "utf8",
    });
    const [, at, lead = ""] = /:(\d+)\n.*\n([ \t]*)\^?.*\n+SyntaxError/.exec(stderr) ?? [];
    if (at) return { file: relative(root, path), line: Number(at), column: lead.length + 1 };
  }
  return { file: fallback };
}

const PATIENCE_MINUTES = 5;

/** A promise that never settles would otherwise end the process without a word, or stop `dev` for good. */
function inTime(work: unknown): Promise<unknown> {
  let timer: NodeJS.Timeout;
  const late = new Promise((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`it did not finish in ${PATIENCE_MINUTES} minutes`)),
      PATIENCE_MINUTES * 60_000,
    );
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Loads a site's config file, and again only when it or a local file that it imports has changed. */
export class ConfigLoader {
  readonly #root: string;
  #module: ConfigModule | undefined;
  #loaded: { code: Code; warnings: readonly Problem[] } | undefined;

  constructor(root: string) {
    this.#root = root;
  }

  /** The files that the code came from, or would have. */
  get paths(): string[] {
    return [...(this.#module?.files.keys() ?? [])];
  }

  get digest(): string {
    return this.#module?.digest ?? "";
  }

  /** A config that cannot be loaded gives no code, and a problem. */
  async load(found: Found | undefined, problems: Problem[]): Promise<Code> {
    if (!found) {
      this.#module = this.#loaded = undefined;
      return NO_CODE;
    }
    if (!this.#loaded || !this.#module?.isCurrent(found.path)) {
      this.#loaded = undefined;
      this.#module = new (await import("./module.js")).ConfigModule(this.#root, found.path);
      try {
        const warnings: Problem[] = [];
        this.#loaded = { code: fold(await inTime(this.#module.import()), { file: found.file }, warnings), warnings };
      } catch (thrown) {
        problems.push(this.#problem(thrown, "the config file cannot be loaded", found.file));
        return NO_CODE;
      }
    }
    problems.push(...this.#loaded.warnings);
    return this.#loaded.code;
  }

  /** Runs the config's data functions, side by side. */
  async data(code: Code, locale: Locale, problems: Problem[]): Promise<Values> {
    const entries = Object.entries(code.data).map(async ([name, given]) => {
      try {
        return [name, asData(await inTime(typeof given === "function" ? given() : given), locale, new Map())];
      } catch (thrown) {
        problems.push(this.#problem(thrown, `data function "${name}" failed`, code.file));
        return [name, null];
      }
    });
    return Object.fromEntries(await Promise.all(entries));
  }

  #problem(thrown: unknown, what: string, file: string): Problem {
    if (thrown instanceof SiteError) return thrown.problem;
    const message = messageOf(thrown).replaceAll(`${this.#root}/`, "");
    return error("config", placeOf(thrown, this.#root, this.paths, file), `${what}: ${message}`);
  }
}

/** A copy that later changes cannot reach, with dates that print the same in every zone and lists that can be read twice. */
function asData(value: unknown, locale: Locale, copies: Map<unknown, unknown>): unknown {
  if (value instanceof Date) return siteDateOf(value, locale);
  if (copies.has(value)) return copies.get(value);
  if (isList(value)) return Array.from(value, (item) => asData(item, locale, copies));
  if (!isValues(value) && !(value instanceof Map)) return value;
  const copy: Record<string, unknown> = Object.create(null);
  copies.set(value, copy);
  for (const [key, item] of value instanceof Map ? value : Object.entries(value))
    copy[String(key)] = asData(item, locale, copies);
  return copy;
}
