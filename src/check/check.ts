import { resolve } from "node:path";
import { locate } from "../content/locate.js";
import type { Tree } from "../mustache/tree.js";
import { hasErrors, type Problem } from "../problems/problem.js";
import { themeOf } from "../site/layers.js";
import { type Comparison, type Kept, lostSince } from "./against.js";
import { checkArguments } from "./arguments.js";
import { FilterWatch } from "./filter-calls.js";
import { SyntaxWatch } from "./foreign-syntax.js";
import { hiddenValues, idleSchemas, idleTags, schemaFaults } from "./front-matter.js";
import { type Built, type CheckOptions as InspectOptions, inspect } from "./inspection.js";
import { LinkPlaces, WrittenLinks } from "./link-places.js";
import { holdsAddresses, LinkWatch } from "./links.js";
import { NameWatch } from "./names.js";
import { Published } from "./published.js";
import { repeatedIds } from "./repeated-ids.js";
import { droppedText } from "./shortcodes.js";
import { templateFaults } from "./templates.js";
import { TextFlagWatch } from "./text-flags.js";

export interface CheckOptions extends InspectOptions {
  /** The output folder of an earlier build by any generator, or its sitemap, from `root`. What was lost since is reported. */
  readonly against?: string | undefined;
}

/** The object that `msite check --json` prints. The check failed if any problem is an error. */
export interface CheckReport {
  readonly pages: number;
  readonly ms: number;
  readonly problems: readonly Problem[];
  /** With `against`, in a site that builds. */
  readonly against?: Kept;
}

const kindAndPlace = ({ code, file, line, column }: Problem): string => `${code} ${file}:${line}:${column}`;

/** A theme is made for many sites, so it is no fault that this one leaves some of it unused or unset. */
function ofSite(problems: readonly Problem[], built: Built | undefined): Problem[] {
  if (!built) return [...problems];
  const { themes, placed } = built.site.settings;
  return problems
    .map(placed)
    .filter(
      ({ file, severity, code }) => !themeOf(file, themes) || (severity === "error" && code !== "unresolved-name"),
    );
}

/** Does what `msite check` does. It writes nothing and reaches no network. */
export async function check(options: CheckOptions = {}): Promise<CheckReport> {
  const start = performance.now();
  const names = new NameWatch();
  const filters = new FilterWatch();
  const flags = new TextFlagWatch();
  const links = new LinkWatch();
  const syntax = new SyntaxWatch();
  const written = new WrittenLinks();
  const trees: Tree[] = [];
  const { report, built, root } = await inspect(
    options,
    {
      wants: (output) => output.kind !== "copy" || holdsAddresses(output),
      add(output, _, content) {
        links.add(output, content);
        syntax.add(output, content);
      },
    },
    {
      lookedUp(tag, value, frame, job) {
        names.lookedUp(tag, value, frame, job);
        flags.lookedUp(tag, value);
      },
      printedEscaped: names.printedEscaped.bind(names),
      filtered: filters.filtered.bind(filters),
      compiled: (tree) => trees.push(tree),
      linked: written.note.bind(written),
    },
  );

  let comparison: Comparison | undefined;
  const faultsOfWholeSite = (whole: Built): Problem[] => {
    const { site, outputs, context } = whole;
    const published = new Published(outputs.files, links.landings, site.settings);
    const places = new LinkPlaces(whole, written);
    const passed = checkArguments(trees, whole);
    if (options.against !== undefined) comparison = lostSince(resolve(root, options.against), published, root);
    return [
      links.problems(published, places, whole),
      repeatedIds(links.landings, places),
      names.problems(site, passed.isPassed),
      passed.problems,
      filters.problems(site),
      flags.problems(trees),
      droppedText(trees, context.input("templates")),
      syntax.problems(whole),
      idleSchemas(site),
      templateFaults(whole),
      comparison?.problems ?? [],
    ].flat();
  };
  const ofFrontMatter = built ? [schemaFaults, hiddenValues, idleTags].flatMap((find) => find(built.site)) : [];
  // In a site that does not build, a link or a name may be missing only because its page is.
  const ofWholeSite = built && !hasErrors(report.problems) ? faultsOfWholeSite(built) : [];
  // A build warns of a name in a body, and here the whole site may show it to be an error.
  const named = new Set(ofWholeSite.map(kindAndPlace));
  const ofBuild = report.problems.filter((one) => one.code !== "unresolved-name" || !named.has(kindAndPlace(one)));
  const problems = locate([...ofBuild, ...ofSite([...ofFrontMatter, ...ofWholeSite], built)], root);
  const ms = Math.round(performance.now() - start);
  return { pages: report.pages, ms, problems, ...(comparison?.kept && { against: comparison.kept }) };
}
