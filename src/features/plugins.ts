// The pages and outputs that the config, or one of its plugins, makes with code.
import { inTime } from "../config/in-time.js";
import { siteDateOf } from "../content/dates.js";
import { isValues } from "../content/values.js";
import { describe } from "../mustache/filter-operands.js";
import { didYouMean } from "../mustache/nearest.js";
import type { Locale } from "../mustache/runtime.js";
import { isList } from "../mustache/values.js";
import { attempt, type Problem, problemOf, SiteError, type Where, warning } from "../problems/problem.js";
import type { OutputFunction, PagesFunction, SiteValues } from "../render/config.js";
import type { Feature, FileKind, MadeSource } from "../render/feature.js";
import { globalStep } from "../render/model.js";
import { faultOfUserCode } from "../render/user-code.js";
import { kindOf } from "../site/names.js";
import { faultOfPath, readAddress } from "../site/urls.js";

const ITEM_KEYS = ["path", "frontMatter", "body"];
const EXAMPLE = '{ path: "blog/launch.md", frontMatter: { title: "Launch" }, body: "…" }';

function sourceOf(item: unknown, where: Where, locale: Locale, problems: Problem[]): MadeSource {
  const refuse = (fault: string): never => {
    throw new SiteError("config", where, `"pages" gave ${fault}`, `give items such as ${EXAMPLE}`);
  };
  if (!isValues(item) || typeof item.path !== "string") return refuse(`${describe(item)} without a "path"`);
  const { path } = item;
  const [frontMatter, body] = [item.frontMatter ?? {}, item.body ?? ""];
  const name = path.normalize("NFC").replace(/^\.?\//, "");
  const fault =
    faultOfPath(name) ??
    (/(?:^|\/)[./]/.test(name) ? "has a part that is empty or starts with a dot" : undefined) ??
    (kindOf(name) ? undefined : "does not end in .md, .html or .mustache");
  if (fault) refuse(`the path "${path}", which ${fault}`);
  if (!isValues(frontMatter)) refuse(`"${path}" front matter that is ${describe(frontMatter)}, not keys with values`);
  if (typeof body !== "string") refuse(`"${path}" a body that is ${describe(body)}, not text`);
  const json = JSON.stringify(frontMatter, function (this: Record<string, unknown>, key, value) {
    if (!(this[key] instanceof Date)) return value;
    return siteDateOf(this[key], locale)?.iso ?? refuse(`"${path}" an invalid date as "${key}"`);
  });
  for (const key of Object.keys(item).filter((one) => !ITEM_KEYS.includes(one))) {
    const hint = didYouMean(key, ITEM_KEYS) ?? `give items such as ${EXAMPLE}`;
    problems.push(
      warning("misspelt-key", where, `"pages" gave an item with "${key}", which means nothing there`, hint),
    );
  }
  return { name, text: `---json\n${json}\n---\n${body}` };
}

async function itemsOf(pages: PagesFunction): Promise<unknown[]> {
  const items = await inTime(pages());
  if (isList(items)) return [...items];
  throw new Error(`it must return a list, such as [${EXAMPLE}]`);
}

/** By its name in `outputs`. */
const codeOutput: FileKind = {
  name: "config output",
  async compute(name, { code, views }) {
    const names = ["site", "data", "collections", "taxonomies"];
    const values = Object.fromEntries(names.map((one) => [one, views.of(globalStep, one)])) as unknown as SiteValues;
    try {
      const content = await inTime((code.outputs[name] as OutputFunction)(values));
      if (typeof content === "string" || content instanceof Uint8Array) return content;
      throw new Error(`it must return text or bytes, not ${describe(content)}`);
    } catch (thrown) {
      throw faultOfUserCode(thrown, `output "${name}"`, () => ({ file: code.file, keys: ["outputs", name] }));
    }
  },
  explain: ({ key, file }) => `is made by the function for "${key}" under "outputs" in ${file}`,
};

export const plugins: Feature = {
  outputs: [codeOutput],
  async sources({ pages, file }, { locale }, problems) {
    const where = { file, keys: ["pages"] };
    const found: Problem[] = [];
    const lists = pages.map(async (one) => {
      try {
        return (await itemsOf(one)).flatMap((item) => attempt(found, () => sourceOf(item, where, locale, found)) ?? []);
      } catch (thrown) {
        found.push(problemOf(faultOfUserCode(thrown, '"pages"', () => where)));
        return [];
      }
    });
    const made = (await Promise.all(lists)).flat();
    // Items are made alike, so a slip in one is in all.
    problems.push(...new Map(found.map((one) => [one.message, one])).values());
    return made;
  },
  plan: (outputs, _, problems, { code: { outputs: functions, file } }) => [
    ...outputs,
    ...Object.keys(functions).flatMap((key) => {
      const keys = ["outputs", key];
      const address = attempt(problems, () =>
        readAddress(key, { file, keys }, key.endsWith("/") ? "index.html" : "index"),
      );
      return address ? { path: address.path, kind: codeOutput.name, key, file, asked: { as: "an output", keys } } : [];
    }),
  ],
};
