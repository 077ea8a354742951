import { existsSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { lazy } from "../content/lazy.js";
import { pathFrom } from "../content/paths.js";
import { isValues, type Values } from "../content/values.js";
import type { Locale } from "../mustache/runtime.js";
import { error, messageOf, type Problem, SiteError, type Where } from "../problems/problem.js";
import type { Code } from "../render/config.js";
import type { Digested } from "../render/inputs.js";
import { Reader } from "../site/reader.js";
import type { Found } from "../sources/discover.js";
import { copyOfData, digestOfData } from "./data.js";
import { inTime } from "./in-time.js";
import type { ConfigModule } from "./module.js";

const childProcess = lazy<typeof import("node:child_process")>("node:child_process");

const NO_CODE: Code = {
  file: "msite.config.js",
  filters: {},
  lambdas: {},
  data: {},
  markdown: [],
  transforms: [],
  pages: [],
  outputs: {},
  digest: "",
};

/** Checks a config's shape, and folds its plugins into it. */
function fold(config: unknown, where: Where, problems: Problem[], depth = 0): Omit<Code, "digest"> {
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
  reader.expect(["filters", "lambdas", "data", "markdown", "transforms", "pages", "outputs", "plugins"], problems);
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
    pages: (reader.get("pages") === undefined ? [] : [reader.get("pages")]) as unknown[],
    outputs: functions("outputs"),
  } as Omit<Code, "file" | "digest">;
  if (own.pages.some((pages) => typeof pages !== "function"))
    reader.fail("pages", '"pages" must be a function', "write pages: async () => [ … ]");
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
    pages: all.flatMap(({ pages }) => pages),
    outputs: Object.assign({}, ...all.map(({ outputs }) => outputs)),
  };
}

/** The place in the site's own code that an exception came from. */
function placeOf(thrown: unknown, root: string, paths: readonly string[], fallback: string): Where {
  const [, url, line, column] =
    /(file:\/\/[^\s?]+)\?msite-config=\d+:(\d+):(\d+)/.exec((thrown instanceof Error && thrown.stack) || "") ?? [];
  if (url) return { file: pathFrom(root, fileURLToPath(url)), line: Number(line), column: Number(column) };
  // An import's syntax error has no place, but Node's own check prints one.
  for (const path of thrown instanceof SyntaxError
    ? paths.filter((one) => /\.[cm]?js$/.test(one) && existsSync(one))
    : []) {
    const { stderr } = childProcess().spawnSync(process.execPath, ["--input-type=module", "--check"], {
      input: readFileSync(path),
      encoding: "utf8",
    });
    const [, at, lead = ""] = /:(\d+)\n.*\n([ \t]*)\^?.*\n+SyntaxError/.exec(stderr) ?? [];
    if (at) return { file: pathFrom(root, path), line: Number(at), column: lead.length + 1 };
  }
  return { file: fallback };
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
        const code = fold(await inTime(this.#module.import()), { file: found.file }, warnings);
        const module = this.#module;
        // A data function may import more files, so the digest is not fixed yet.
        this.#loaded = {
          code: {
            ...code,
            get digest() {
              return module.digest;
            },
          },
          warnings,
        };
      } catch (thrown) {
        problems.push(this.#problem(thrown, "the config file cannot be loaded", found.file));
        return NO_CODE;
      }
    }
    problems.push(...this.#loaded.warnings);
    return this.#loaded.code;
  }

  /** Runs the config's data functions, side by side. */
  async data(code: Code, locale: Locale, problems: Problem[]): Promise<Digested<Values>> {
    const entries = Object.entries(code.data).map(async ([name, given]) => {
      try {
        return [name, copyOfData(await inTime(typeof given === "function" ? given() : given), locale)];
      } catch (thrown) {
        problems.push(this.#problem(thrown, `data function "${name}" failed`, code.file));
        return [name, null];
      }
    });
    const data = Object.fromEntries(await Promise.all(entries));
    return { digest: digestOfData(data), value: () => data };
  }

  #problem(thrown: unknown, what: string, file: string): Problem {
    if (thrown instanceof SiteError) return thrown.problem;
    const message = messageOf(thrown).replaceAll(this.#root + sep, "");
    return error("config", placeOf(thrown, this.#root, this.paths, file), `${what}: ${message}`);
  }
}
