import { Readable } from "node:stream";
import { compile, type Options, type Template } from "../mustache/compile.js";
import { type FileOptions, openTemplate } from "./files.js";

export interface RenderFileOptions extends FileOptions {
  /** A template file that prints the result with `{{{content}}}`. */
  readonly layout?: string | undefined;
}

/** Compiles a template file. Its partials are read when they are first needed. */
export function compileFile(file: string, options: FileOptions = {}): Template {
  const opened = openTemplate(file, options);
  return compile(opened.tree, opened.options);
}

export function renderFile(file: string, data?: unknown, { layout, ...options }: RenderFileOptions = {}): string {
  const content = compileFile(file, options).render(data);
  return layout === undefined
    ? content
    : compileFile(layout, { ...options, name: undefined }).render({ content }, data);
}

/** The output as a stream of UTF-8, rendered no faster than it is read. */
export function renderToStream(template: Template | string, data?: unknown, options?: Options): Readable {
  const compiled = typeof template === "string" ? compile(template, options) : template;
  return Readable.from(compiled.chunks(data), { objectMode: false });
}
