// The steps through which the disk comes in. Rendering never touches it, and no other step may look outside.
import { digest } from "../content/digest.js";
import type { Values } from "../content/values.js";
import type { CopiedFile } from "../site/copied-files.js";
import type { DataFile } from "../site/data-tree.js";
import type { Document } from "../site/page.js";
import type { Settings } from "../site/settings.js";
import { versionOf } from "../store/version.js";
import type { Step } from "./context.js";
import type { TemplateFile, Templates, Use } from "./templates.js";

/** A value that is made only when it is asked for, with a digest that changes whenever it would. */
export interface Digested<Value> {
  readonly digest: string;
  value(): Value;
}

/** What a build is made from, apart from bodies and other files. */
export interface Inputs {
  /** The real path of the site's folder, for a tool that needs it. No output may depend on it. */
  readonly root: string;
  readonly settings: Settings;
  readonly includesDrafts: boolean;
  readonly documents: readonly Document[];
  readonly contentFiles: readonly CopiedFile[];
  readonly publicFiles: readonly CopiedFile[];
  readonly dataFiles: readonly DataFile[];
  readonly configData: Values;
  readonly templates: Templates;
}

export type DigestedInputs = { readonly [Name in keyof Inputs]: Digested<Inputs[Name]> };

/** A page's body as written. */
export interface Body {
  readonly text: string;
  /** The line of its file on which it starts. */
  readonly line: number;
}

/** What can be had of a file without reading all of it. */
export interface Glance {
  /** Its path from the site's folder. */
  readonly file: string;
  readonly size: number;
  /** It changes whenever the bytes do, and at other times too. No output of `build` may depend on it. */
  readonly stamp: string;
  /** It is short where the file ends. */
  part(start: number, length: number): Buffer;
}

export interface SourceFile extends Glance {
  readonly path: string;
  readonly digest: string;
  /** The bytes that `digest` stands for. If they have changed since, the build starts again. */
  bytes(): Buffer;
  /** In a task's input, a file counts by its bytes alone. */
  toJSON(): string;
}

export interface Outside {
  readonly inputs: DigestedInputs;
  /** With the digest of the page's whole file. */
  body(file: string): Digested<Body> | undefined;
  file(path: string): SourceFile | undefined;
  /** The paths under a folder of the files that `file` gives there, sorted. */
  folder(path: string): readonly string[];
}

function fromOutside<Value extends { readonly digest: string } | undefined>(
  name: string,
  look: (key: string, outside: Outside) => Value,
): Step<Value> {
  return {
    name,
    follows: "outside",
    compute: (key, { outside }) => look(key, outside),
    fingerprint: (value) => value?.digest ?? null,
  };
}

export const inputStep = fromOutside("input", (name, { inputs }): Digested<unknown> => inputs[name as keyof Inputs]);

/** By a page's file. */
export const sourceStep = fromOutside("source", (file, outside) => outside.body(file));

export const fileStep: Step<SourceFile | undefined> = {
  ...fromOutside("file", (path, outside) => outside.file(path)),
  // The same bytes from another layer are named otherwise in messages and outputs' records.
  fingerprint: (source) => (source ? `${source.digest} ${source.file}` : null),
};

/** As `fileStep`, for a step that needs only a large file's size or header. It is stale whenever the file was touched. */
export const glanceStep: Step<Glance | undefined> = {
  ...fromOutside("glance", (path, outside) => outside.file(path)),
  fingerprint: (glance) => (glance ? `${glance.stamp} ${glance.file}` : null),
};

export const folderStep = fromOutside("folder", (path, outside) => {
  const names = outside.folder(path);
  return { names, digest: digest(names.join("\n")) };
});

/** By an installed package's name. */
export const packageStep = fromOutside("package", (name) => ({ digest: versionOf(name) }));

/** By how a template was asked for and its name, as `partial:nav`. */
export const templateStep: Step<TemplateFile | undefined> = {
  ...fromOutside("template", (key, { inputs }) =>
    inputs.templates.value().find(key.slice(0, key.indexOf(":")) as Use, key.slice(key.indexOf(":") + 1)),
  ),
  fingerprint: (template) => (template ? `${template.digest} ${template.file}` : null),
};

export const INPUT_STEPS = [inputStep, sourceStep, fileStep, glanceStep, folderStep, packageStep, templateStep];
