// `use.languages`, and the settings that each language has.
import { isValues, type Values } from "../../content/values.js";
import { attempt, type Problem, warning } from "../../problems/problem.js";
import { holds, layOver } from "../../site/layers.js";
import { flagOf, Reader } from "../../site/reader.js";
import { readSettings, type Settings } from "../../site/settings.js";

export interface Language {
  /** As written, which is also its folder's name. */
  readonly code: string;
  readonly name: string;
  readonly hasFallback: boolean;
  readonly settings: Settings;
}

const EXAMPLE = "[en, fr]";
/** There is one output, and one reading of the files. */
const SHARED = ["url", "folders", "ignore", "markdown"];
const RIGHT_TO_LEFT = /^(?:Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg|Mand|Samr)$/;
const COUNTRIES: Values = { jp: "ja", cn: "zh", dk: "da", cz: "cs", gr: "el", ua: "uk", vn: "vi", us: "en", gb: "en" };

/** Loading the data for scripts takes a few milliseconds, which the commonest language is spared. */
export const directionOf = (lang: string): string =>
  lang !== "en" && RIGHT_TO_LEFT.test(new Intl.Locale(lang).maximize().script ?? "") ? "rtl" : "ltr";

const baseOf = (lang: string): string => lang.replace(/-.*/, "").toLowerCase();

/** A language's name in a language. `undefined` where the code is no language. */
function nameOf(code: string, lang: string): string | undefined {
  try {
    const names = new Intl.DisplayNames([lang, "en"], { type: "language", fallback: "none" });
    const { language } = new Intl.Locale(code);
    const name = /^[a-z]{2,3}(?:-|$)/i.test(code) ? (names.of(code) ?? names.of(language)) : undefined;
    return name?.replace(/^./u, (letter) => letter.toLocaleUpperCase(lang));
  } catch {
    return undefined;
  }
}

/** A language's own settings, without those that it cannot have. */
function changesOf(own: Reader, problems: Problem[]): Values {
  const keep = (map: Reader, mayDiffer: (key: string) => boolean): Values => {
    for (const key of Object.keys(map.values).filter((one) => !mayDiffer(one)))
      problems.push(
        warning("setting", map.where(key), `"${key}" is the same for every language`, "set it at the top level"),
      );
    return Object.fromEntries(Object.entries(map.values).filter(([key]) => mayDiffer(key)));
  };
  const { name: _, fallback: __, use, ...changes } = keep(own, (key) => !SHARED.includes(key));
  return use ? { ...changes, use: keep(own.map("use", "{ nav: [index.md] }"), (key) => key === "nav") } : changes;
}

/** The site's settings with a language's own laid over them. Only the faults in those are news. */
function settingsOf(lang: string, edition: string, own: Reader, site: Settings, problems: Problem[]): Settings {
  const changes = changesOf(own, problems);
  const found: Problem[] = [];
  const written = layOver({ ...changes, lang }, site.reader.values);
  const settings = readSettings(written, site.file, site.values.url as string | undefined, found, site.themes);
  const placed: Settings["placed"] = (place) => {
    const [key, ...keys] = place.keys ?? [];
    const isOwn = place.file === site.file && key !== undefined && holds(changes, [key, ...keys]);
    return site.placed(isOwn ? { ...place, keys: [...(own.where(key).keys ?? []), ...keys] } : place);
  };
  problems.push(...found.flatMap((problem) => (placed(problem).keys === problem.keys ? [] : placed(problem))));
  return { ...settings, edition, placed };
}

/** The first is at the root. Empty where the feature is off. */
export function readLanguages(site: Settings, problems: Problem[]): Language[] {
  const { use } = site;
  const written = use.get("languages");
  if (written === undefined || flagOf(written) === false) return [];
  const codes = isValues(written) ? Object.keys(written) : (use.names("languages", EXAMPLE) ?? []);
  const map = isValues(written) ? use.map("languages", EXAMPLE) : new Reader({}, () => use.where("languages"));
  return codes.flatMap((code, at) => {
    const read = (): Language => {
      const own = flagOf(map.get(code)) ? new Reader({}, () => map.where(code)) : map.map(code, "{ name: Français }");
      const lang = own.text("lang", "pt-BR") ?? code.replaceAll("_", "-");
      if (!/^[a-z][\w-]*$/i.test(code) || nameOf(lang, "en") === undefined) {
        const meant = COUNTRIES[code.toLowerCase()];
        map.fail(
          code,
          `"${lang}" is not a language's code`,
          meant ? `did you mean "${meant}"?` : "write one such as en, fr or pt-BR",
        );
      }
      if (codes.findIndex((other) => other.toLowerCase() === code.toLowerCase()) < at)
        map.fail(code, `the language "${code}" is listed twice`, "keep one of the two");
      if (at === 0 && site.reader.get("lang") && baseOf(site.locale.lang) !== baseOf(lang)) {
        const message = `"lang" is ${site.locale.lang}, but unmarked pages are in the first language, which is ${lang}`;
        problems.push(
          warning("setting", site.reader.where("lang"), message, 'remove "lang", or list that language first'),
        );
      }
      return {
        code,
        name: own.text("name", "Français") ?? (nameOf(lang, lang) as string),
        hasFallback: own.flag("fallback") ?? false,
        settings: settingsOf(lang, at === 0 ? "" : code, own, site, problems),
      };
    };
    return attempt(problems, read) ?? [];
  });
}
