import { withoutExtension } from "../content/data.js";
import { digest } from "../content/digest.js";
import { EXTENSIONS, type Excerpt, parseExcerpt } from "../mustache/parse.js";
import type { Tree } from "../mustache/tree.js";
import { error, type Problem } from "../problems/problem.js";
import { layerOf, type Theme, themeOf } from "../site/layers.js";

/** A layout or a partial. */
export interface TemplateFile {
  readonly file: string;
  /** Its path under its folder. */
  readonly name: string;
  readonly digest: string;
  readonly text: string;
  readonly line: number;
  /** The layout that its front matter names. */
  readonly layout: string | null;
}

/** How a template is asked for, which decides where it is looked for. */
export type Use = "partial" | "parent" | "layout";

export const isTemplateFile = (name: string): boolean => /\.(?:mustache|html?)$/i.test(name);

export const parseTemplate = (text: string, file: string, excerpt: Excerpt): Tree =>
  parseExcerpt(text, { name: file, extensions: EXTENSIONS }, excerpt);

const trees = new WeakMap<TemplateFile, Tree>();

export function treeOfTemplate(template: TemplateFile): Tree {
  const tree = trees.get(template) ?? parseTemplate(template.text, template.file, { firstLine: template.line });
  trees.set(template, tree);
  return tree;
}

function byName(templates: readonly TemplateFile[], problems: Problem[]): Map<string, TemplateFile> {
  const named = new Map<string, TemplateFile>();
  for (const template of templates) {
    const name = withoutExtension(template.name);
    const other = named.get(name);
    if (other)
      problems.push(
        error("clash", template, `${other.file} and ${template.file} are both named "${name}"`, "rename or remove one"),
      );
    else named.set(name, template);
  }
  return named;
}

const BELOW = "theme:";

/** A name as it would be written in the site. In a theme, `theme:` starts under that theme, and so is said once more. */
export const nameFrom = (file: string, name: string, themes: readonly Theme[]): string =>
  name.startsWith(BELOW) ? BELOW.repeat(layerOf(file, themes)) + name : name;

type Named = ReadonlyMap<string, TemplateFile>;

/** A site's layouts and partials, and its themes'. Names are looked up here and never on disk, so none can reach another file. */
export class Templates {
  readonly all: readonly TemplateFile[];
  readonly #themes: readonly Theme[];
  /** The folders to look in, each as its layers from the site's down. */
  readonly #folders: Readonly<Record<Use, readonly (readonly Named[])[]>>;
  readonly #builtIn = new Map<string, TemplateFile>();

  constructor(
    layouts: readonly TemplateFile[],
    partials: readonly TemplateFile[],
    themes: readonly Theme[],
    problems: Problem[],
  ) {
    const inLayers = (templates: readonly TemplateFile[]): Named[] =>
      [undefined, ...themes].map((theme) =>
        byName(
          templates.filter(({ file }) => themeOf(file, themes) === theme),
          problems,
        ),
      );
    const [inLayouts, inPartials] = [inLayers(layouts), inLayers(partials)];
    this.all = [...layouts, ...partials];
    this.#themes = themes;
    this.#folders = { partial: [inPartials, inLayouts], parent: [inLayouts, inPartials], layout: [inLayouts] };
  }

  /** Lays partials that are in no file under all the others. */
  addBuiltIn(partials: Readonly<Record<string, string>>): void {
    for (const [name, text] of Object.entries(partials))
      this.#builtIn.set(name, { file: `msite:${name}`, name, digest: digest(text), text, line: 1, layout: null });
  }

  /** `from` is the file that names it. */
  find(use: Use, written: string, from = ""): TemplateFile | undefined {
    let name = nameFrom(from, written.normalize("NFC"), this.#themes);
    let top = 0;
    for (; this.#themes.length > 0 && name.startsWith(BELOW); top++) name = name.slice(BELOW.length);
    // Pages from other generators name their layouts as "post.njk" or "layouts/post.njk".
    const plain = name.replace(
      use === "layout" ? /\.(?:mustache|html?|njk|liquid|hbs)$/i : /\.(?:mustache|html?)$/i,
      "",
    );
    const names = use === "layout" ? [name, plain, plain.replace(/^_?layouts\//, "")] : [name, plain];
    return this.#folders[use]
      .flatMap((layers) => layers.slice(top))
      .concat(use === "layout" ? [] : this.#builtIn)
      .flatMap((folder) => names.flatMap((one) => folder.get(one) ?? []))[0];
  }

  names(use: Use): string[] {
    return this.#folders[use].flatMap((layers) =>
      layers.flatMap((folder, layer) =>
        [...folder.keys()].flatMap((name) => (layer > 0 ? [name, BELOW + name] : name)),
      ),
    );
  }
}
