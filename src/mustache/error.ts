/** A place in a named template. */
export interface Place {
  readonly template: string;
  readonly line: number;
  readonly column: number;
}

/** A fault in a template, or in what the template was asked to print. */
export class TemplateError extends Error {
  declare readonly template: string;
  declare readonly line: number;
  declare readonly column: number;
  /** The message without the place in front of it. */
  declare readonly reason: string;
  /** What to do about it. */
  declare readonly hint: string | undefined;

  constructor(reason: string, { template, line, column }: Place, hint?: string) {
    super(`${template}:${line}:${column}: ${reason}`);
    Object.assign(this, { name: "TemplateError", template, line, column, reason, hint });
  }
}
