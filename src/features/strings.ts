// The `t` filter: a template's words in the page's language, from i18n/.

import { dataParser } from "../content/data.js";
import { decode } from "../content/decode.js";
import { isValues, own } from "../content/values.js";
import { isAbsent, numberOf } from "../mustache/compare.js";
import { asText } from "../mustache/filter-operands.js";
import { builtInFilters } from "../mustache/filters.js";
import type { Filter } from "../mustache/runtime.js";
import { escapeHtml, textOf } from "../mustache/values.js";
import { attempt, type Problem, SiteError, warning } from "../problems/problem.js";
import type { Context, Step } from "../render/context.js";
import type { Feature } from "../render/feature.js";
import type { SourceFile } from "../render/inputs.js";
import { filesIn } from "../render/layers.js";
import { storedStep } from "../render/stored-step.js";
import { layerOf } from "../site/layers.js";
import type { Subject } from "../site/page.js";
import { Reader } from "../site/reader.js";

/** One text, or one for each of a language's plural forms. */
type Phrase = string | Readonly<Record<string, string>>;

/** A page, or a site's settings. */
type Speaker = Pick<Subject, "edition" | "locale">;

const EXTENSIONS = ["yaml", "yml", "json", "toml"];
const FORMS = ["zero", "one", "two", "few", "many", "other"];
/** msite's own words in a body: the title of an alert, and the label of a footnote's way back. */
const OWN_WORDS =
  /(?<=class="markdown-alert-title">)[A-Z][a-z]+(?=<)|(?<=role="doc-backlink" aria-label=")Back to reference (\d+)/g;

function phrasesIn({ file, bytes }: SourceFile): [string, Phrase][] {
  const written = dataParser(file)?.(decode(bytes(), file), file) ?? {};
  if (!isValues(written))
    throw new SiteError(
      "strings",
      { file, line: 1 },
      "strings must be texts with their translations",
      'write lines such as "Read more: Lire la suite"',
    );
  const reader = new Reader(written, (key) => ({ file, keys: [key] }));
  return Object.entries(written).flatMap(([text, phrase]): [string, Phrase][] => {
    if (Array.isArray(phrase))
      reader.fail(text, `the translation of "${text}" is a list`, "put it in quotes", "strings");
    if (!isValues(phrase)) return isAbsent(phrase) ? [] : [[text, textOf(phrase)]];
    const wrong = Object.keys(phrase).find((form) => !FORMS.includes(form));
    if (wrong !== undefined || isAbsent(phrase.other)) {
      const message = wrong === undefined ? `"${text}" has no form "other"` : `"${wrong}" is not a plural form`;
      reader.fail(
        text,
        message,
        `the forms are ${FORMS.join(", ")}; put a text that starts with { in quotes`,
        "strings",
      );
    }
    return [[text, Object.fromEntries(Object.entries(phrase).map(([form, one]) => [form, textOf(one)]))]];
  });
}

/** The names that a language's files may have, the narrowest first: `pt-BR`, `pt-br`, `pt_BR`, `pt_br`, `pt`. */
function codesOf(lang: string): string[] {
  const spellings = [lang, ...(lang.includes("-") ? Intl.getCanonicalLocales(lang) : []), lang.toLowerCase()];
  const wider = lang.includes("-") ? codesOf(lang.slice(0, lang.lastIndexOf("-")).replace(/-\w$/, "")) : [];
  return [...new Set([...spellings, ...spellings.map((one) => one.replaceAll("-", "_")), ...wider])];
}

/** By language. A theme's strings lie under the site's, and those of `pt` under those of `pt-BR`. */
const tableStep = storedStep("strings", (lang, context) => {
  const problems: Problem[] = [];
  const names = codesOf(lang).flatMap((code) => EXTENSIONS.map((one) => `${code}.${one}`));
  const { themes } = context.settings;
  const files = names
    .flatMap((name) => filesIn("i18n", name, context))
    .sort((a, b) => layerOf(a.file, themes) - layerOf(b.file, themes));
  const phrases = files.toReversed().flatMap((file) => attempt(problems, () => phrasesIn(file)) ?? []);
  return { phrases: Object.fromEntries(phrases), problems };
});

/** By language. Only `t` reads it: a site that does not use that may keep anything in i18n/. */
const faultsStep = storedStep("faults in strings", (lang, context) => {
  for (const problem of context.read(tableStep, lang).problems) context.report(problem);
  return null;
});

/** By language and text, so that a page depends only on the strings that it shows. */
const phraseStep: Step<Phrase | null> = {
  name: "string",
  compute(key, context) {
    const at = key.indexOf(" ");
    return (own(context.read(tableStep, key.slice(0, at)).phrases, key.slice(at + 1)) as Phrase | undefined) ?? null;
  },
  fingerprint: (phrase) => JSON.stringify(phrase),
  recall: (json) => JSON.parse(json as string),
};

const pluralRules = new Map<string, Intl.PluralRules>();

function formOf(count: number, lang: string): string {
  if (!pluralRules.has(lang)) pluralRules.set(lang, new Intl.PluralRules([lang, "en"]));
  return (pluralRules.get(lang) as Intl.PluralRules).select(count);
}

/** Strings are written in the first language, or else they are a theme's or msite's own, and in English. */
function warnOfGap(text: string, { edition, locale: { lang } }: Speaker, context: Context): void {
  const first = context.input("settings").use.get("languages");
  const [code] = isValues(first) ? Object.keys(first) : [first].flat();
  if (edition === "" || (/^en\b/.test(lang) && context.read(phraseStep, `${code} ${text}`) !== null)) return;
  const file = `${context.settings.folders.i18n}/${lang}.yaml`;
  context.report(
    warning(
      "missing-string",
      { file },
      `"${text}" has no translation into ${lang}`,
      `add a line ${JSON.stringify(text)}: …`,
    ),
  );
}

function translate(text: string, count: unknown, { locale }: Speaker, context: Context): string {
  const phrase = context.read(phraseStep, `${locale.lang} ${text}`) ?? text;
  const number = numberOf(count, locale.lang);
  const form = typeof phrase === "string" || number === undefined ? "other" : formOf(number, locale.lang);
  const chosen = typeof phrase === "string" ? phrase : ((phrase[form] ?? phrase.other) as string);
  if (count === undefined) return chosen;
  return chosen.replaceAll("{n}", () =>
    asText(number === undefined ? count : builtInFilters.number?.call(locale, number)),
  );
}

const filterFor =
  (speakerNow: () => Speaker, context: Context): Filter =>
  (written, ...args) => {
    if (args.length > 1) throw new Error('it takes at most a count, as in "{n} posts" | t: count');
    const speaker = speakerNow();
    const { lang } = speaker.locale;
    context.read(faultsStep, lang);
    if (isAbsent(written)) return null;
    const text = asText(written);
    if (context.observer && context.read(phraseStep, `${lang} ${text}`) === null) warnOfGap(text, speaker, context);
    return translate(text, args.length > 0 ? (args[0] ?? 0) : undefined, speaker, context);
  };

function withOwnWords(html: string, page: Subject, context: Context): string {
  if (!html.includes('"markdown-alert-title"') && !html.includes('"doc-backlink"')) return html;
  return html.replace(OWN_WORDS, (words, number?: string) =>
    escapeHtml(
      number ? translate("Back to reference {n}", number, page, context) : translate(words, undefined, page, context),
    ),
  );
}

export const strings: Feature = {
  steps: [tableStep, faultsStep, phraseStep],
  model: (sources, next, context) =>
    next({ ...sources, filters: { ...sources.filters, t: filterFor(() => sources.settings, context) } }),
  filters: (context) => ({ t: filterFor(() => context.jobs.job.page, context) }),
  markdown: withOwnWords,
  content: withOwnWords,
};
