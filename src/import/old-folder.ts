// The old site on disk. It is only ever read, and what cannot be read becomes a note.
import { closeSync, existsSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { dataParser } from "../content/data.js";
import { readText } from "../content/decode.js";
import { splitFrontMatter } from "../content/front-matter.js";
import { checkExtent, isValues, type Values } from "../content/values.js";
import { locator } from "../mustache/scan.js";
import { messageOf, SiteError } from "../problems/problem.js";
import { parseLooseYaml, toYaml } from "./old-values.js";

/** Something that needs a person's hand. Notes with one message are shown together. */
export interface Note {
  readonly message: string;
  readonly file: string;
  readonly line?: number | undefined;
  /** What stands there, by which it is found again in the new file. */
  readonly text?: string | undefined;
}

/** A page's file, split. */
export interface OldText {
  readonly file: string;
  /** `null` where it has no block. */
  readonly frontMatter: Values | null;
  readonly yaml: string | undefined;
  readonly body: string;
  /** Makes a note of `text`, which stands at `offset` in the body. */
  note(message: string, offset: number, text?: string): void;
}

const YAML_BLOCK = /^\s*---[ \t]*\n([\s\S]*?)^(?:---|\.\.\.)[ \t]*(?:\n|$)/m;

function repositoryOf(root: string): string {
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, ".git"))) return folder;
  return root;
}

export const isInside = (path: string, folder: string): boolean => (path + sep).startsWith(join(folder, sep));

function parseYamlSafely(text: string, file: string): unknown {
  const values = parseLooseYaml(text);
  checkExtent(values, { file }, true);
  return values;
}

export class OldFolder {
  readonly root: string;
  readonly notes: Note[] = [];
  /** A manual often includes files from the rest of its repository. Nothing beyond that is read. */
  readonly #reach: string;

  constructor(root: string) {
    this.root = realpathSync(root);
    this.#reach = repositoryOf(this.root);
  }

  note(message: string, file: string, line?: number, text?: string): void {
    this.notes.push({ message, file, line, text });
  }

  #real(file: string): string | undefined {
    const path = join(this.root, file);
    const real = existsSync(path) ? realpathSync(path) : undefined;
    return real && isInside(real, this.#reach) ? real : undefined;
  }

  has(file: string): boolean {
    const real = this.#real(file);
    return real !== undefined && statSync(real).isFile();
  }

  hasFolder(folder: string): boolean {
    const real = this.#real(folder);
    return real !== undefined && statSync(real).isDirectory();
  }

  /** The paths under a folder, from that folder, in order. `wants` also prunes folders. */
  files(folder: string, wants: (path: string) => boolean = () => true): string[] {
    const walk = (under: string, above: readonly string[]): string[] => {
      const real = this.#real(posix.join(folder, under)) as string;
      if (above.includes(real)) return [];
      return readdirSync(real)
        .sort()
        .flatMap((name) => {
          const file = posix.join(folder, under, name);
          if (/^(?:\.git|\.DS_Store)$/.test(name) || !wants(under + name)) return [];
          if (this.has(file)) return under + name;
          if (this.hasFolder(file)) return walk(`${under}${name}/`, [...above, real]);
          this.note("this link leads nowhere, or outside the repository, and was left out", file);
          return [];
        });
    };
    return this.hasFolder(folder) ? walk("", []) : [];
  }

  /** Whether a file, which may be large and need not be text, starts with a line of `---`. */
  hasFrontMatter(file: string): boolean {
    const start = Buffer.alloc(16);
    const handle = openSync(join(this.root, file), "r");
    readSync(handle, start);
    closeSync(handle);
    return /^\ufeff?---[ \t]*\r?\n/.test(start.toString());
  }

  text(file: string): string | undefined {
    const real = this.#real(file);
    try {
      return real && this.has(file) ? readText(real, file) : undefined;
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
      this.note(`this file was left out: ${thrown.message}`, file);
      return undefined;
    }
  }

  /** A settings file. Without it no address can be known, so a fault in it ends the import. */
  settings(file: string): Values {
    const values = this.parsed(file);
    return isValues(values) ? values : {};
  }

  parsed(file: string): unknown {
    const text = this.text(file) ?? "";
    const shown = join(this.root, file);
    try {
      return /\.ya?ml$/.test(file) ? parseYamlSafely(text, shown) : dataParser(file)?.(text, shown);
    } catch (thrown) {
      if (thrown instanceof SiteError) throw thrown;
      const line = ((thrown as { mark?: { line: number } }).mark?.line ?? 0) + 1;
      const reason = messageOf(thrown).split("\n")[0];
      throw new SiteError("yaml", { file: shown, line }, `YAML: ${reason}`, "mend it, and import again");
    }
  }

  /** `undefined` if the file is not text. */
  page(file: string): OldText | undefined {
    const text = this.text(file);
    if (text === undefined) return undefined;
    const block = YAML_BLOCK.exec(text);
    const { frontMatter, bodyOffset } = this.#split(text, file, block?.index === 0 ? block : null);
    const place = locator(text, 1);
    return {
      file,
      frontMatter,
      yaml: block?.index === 0 ? block[1] : undefined,
      body: text.slice(bodyOffset),
      note: (message, offset, shown) => this.note(message, file, place(bodyOffset + offset).line, shown),
    };
  }

  #split(
    text: string,
    file: string,
    block: RegExpExecArray | null,
  ): { frontMatter: Values | null; bodyOffset: number } {
    try {
      return splitFrontMatter(text, file, true);
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
    }
    const none = { frontMatter: null, bodyOffset: 0 };
    const [whole, inside = ""] = block ?? [];
    if (whole === undefined) {
      this.note("what looks like front matter could not be read, and is now part of the text", file, 1);
      return none;
    }
    try {
      const values = parseYamlSafely(inside, file);
      return isValues(values) ? { frontMatter: values, bodyOffset: whole.length } : none;
    } catch {
      this.note("this front matter is not YAML, so each of its `key: value` lines was taken as text", file, 1);
      const pairs = Array.from(inside.matchAll(/^([\w-]+):[ \t]*(.+)/gm), ([, key, value]) => [key, value?.trim()]);
      return { frontMatter: Object.fromEntries(pairs), bodyOffset: whole.length };
    }
  }

  /** The data files of a folder, by their new paths. YAML that only a laxer parser reads is written anew. */
  data(folder: string): Map<string, string> {
    const found = new Map<string, string>();
    for (const path of this.files(folder)) {
      const file = posix.join(folder, path);
      const parse = dataParser(path);
      const text = parse && this.text(file);
      if (!parse) this.note("msite does not read data in this format, so it was left out", file);
      if (!parse || text === undefined) continue;
      found.set(`data/${path}`, text);
      try {
        parse(text, file);
      } catch {
        try {
          if (/\.ya?ml$/i.test(path)) found.set(`data/${path}`, toYaml(parseYamlSafely(text, file)));
        } catch {
          // It is set aside when the new site is tried.
        }
      }
    }
    return found;
  }
}
