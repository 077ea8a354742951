// Tells which generator a folder is for.
import { SiteError } from "../problems/problem.js";
import type { Partials } from "./body/partials.js";
import { hugoSettingsFiles } from "./hugo/config.js";
import { readHugo } from "./hugo/hugo.js";
import { readJekyll } from "./jekyll/jekyll.js";
import { readMdBook } from "./mdbook/mdbook.js";
import { readMkDocs } from "./mkdocs/mkdocs.js";
import type { OldFolder } from "./old-folder.js";
import type { OldSite } from "./old-site.js";

interface Generator {
  readonly name: string;
  /** Its settings file, if the folder is one of its sites. */
  find(old: OldFolder): string | undefined;
  read(old: OldFolder, partials: Partials, settingsFile: string, wantsManual: boolean): OldSite;
}

const firstOf = (old: OldFolder, ...files: string[]): string | undefined => files.find((file) => old.has(file));

const isZola = (old: OldFolder): boolean =>
  old.has("zola.toml") || /^base_url\s*=/m.test(old.text("config.toml") ?? "");

const GENERATORS: readonly Generator[] = [
  { name: "mdBook", find: (old) => firstOf(old, "book.toml"), read: readMdBook },
  { name: "MkDocs", find: (old) => firstOf(old, "mkdocs.yml", "mkdocs.yaml"), read: readMkDocs },
  {
    name: "Jekyll",
    find: (old) =>
      firstOf(old, "_config.yml", "_config.yaml", "_config.toml") ??
      (old.hasFolder("_posts") ? "_config.yml" : undefined),
    read: readJekyll,
  },
  {
    name: "Hugo",
    find(old) {
      const [file] = hugoSettingsFiles(old);
      // Many tools keep a config.json.
      const isHugos =
        file?.startsWith("hugo.") ||
        ["content", "layouts", "archetypes", "themes"].some((folder) => old.hasFolder(folder));
      return isHugos && !isZola(old) ? file : undefined;
    },
    read: readHugo,
  },
];

const hasScript = (old: OldFolder, ...names: string[]): boolean =>
  names.some((name) => ["js", "cjs", "mjs", "ts"].some((type) => old.has(`${name}.${type}`)));

const AS_IT_IS =
  'msite serves its folder of Markdown as it is: run "msite dev FOLDER", or "msite build FOLDER --out DIR"';

/** Sites that need no import, or whose settings are code. */
const OTHERS: readonly (readonly [name: string, fits: (old: OldFolder) => boolean, advice: string])[] = [
  [
    "Eleventy",
    (old) => hasScript(old, ".eleventy", "eleventy.config"),
    "msite builds its Markdown in place, with a few lines of site.yaml",
  ],
  ["Zola", isZola, "msite builds its content/ in place, with a few lines of site.yaml"],
  ["VitePress", (old) => old.hasFolder(".vitepress") || old.hasFolder("docs/.vitepress"), AS_IT_IS],
  ["Docusaurus", (old) => hasScript(old, "docusaurus.config"), AS_IT_IS],
  ["Obsidian", (old) => old.hasFolder(".obsidian"), AS_IT_IS],
];

/** `shown` is the folder as the user named it. */
export function generatorOf(old: OldFolder, shown: string): Generator & { readonly settingsFile: string } {
  for (const generator of GENERATORS) {
    const settingsFile = generator.find(old);
    if (settingsFile) return { ...generator, settingsFile };
  }
  const [name, , advice] = OTHERS.find(([, fits]) => fits(old)) ?? [];
  if (name)
    throw new SiteError(
      "import",
      { file: shown },
      `this is a site for ${name}, which import does not read`,
      `${advice}\nsee "${name}" in docs/moving-in.md`,
    );
  const [inner] = old
    .files(".", (path) => /^(?:[\w-]+\/)?(?:[\w-]+|book\.toml|mkdocs\.yml|_config\.yml|hugo\.toml)$/.test(path))
    .filter((path) => /\/.*\./.test(path));
  throw new SiteError(
    "import",
    { file: shown },
    "this is no site of Jekyll, Hugo, MkDocs or mdBook",
    inner
      ? `did you mean its folder "${inner.split("/")[0]}"?`
      : `name the folder that holds _config.yml, hugo.toml, mkdocs.yml or book.toml; for any other, ${AS_IT_IS}`,
  );
}
