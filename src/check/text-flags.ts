import { saysNo } from "../mustache/condition-filters.js";
import type { NameInfo } from "../mustache/runtime.js";
import { type Tree, walk } from "../mustache/tree.js";
import { type Problem, warning } from "../problems/problem.js";

/** `no` is also Norway's code. */
const isWordForNo = (value: unknown, { path }: NameInfo): boolean =>
  typeof value === "string" && /^(?:no|off)$/i.test(value) && !/lang|locale|country/i.test(path.join());

function conditionFor(value: string): string {
  if (/\d/.test(value)) return "gt: 0";
  return /false/i.test(value) ? "eq: true" : `ne: "${value}"`;
}

/** Watches for sections that a text such as a spreadsheet's `0` or `FALSE` opens, as any text does. */
export class TextFlagWatch {
  readonly #values = new Map<NameInfo, string>();

  lookedUp(tag: NameInfo, value: unknown): void {
    if (tag.use === "section" && (saysNo(value) || isWordForNo(value, tag))) this.#values.set(tag, value as string);
  }

  problems(trees: readonly Tree[]): Problem[] {
    const problems: Problem[] = [];
    for (const [{ template: file, line, column, path }, value] of this.#values) {
      const name = path.join(".") || ".";
      const tree = trees.find((one) => one.name === file);
      if (!tree) continue;
      walk(tree, (node) => {
        if ((node.type !== "section" && node.type !== "inverted") || node.line !== line || node.column !== column)
          return;
        if (node.each || node.expression.filters.length > 0) return;
        const message = `"${name}" can be the text "${value}" here, and a section takes any text for true`;
        const hint = `write {{${node.type === "inverted" ? "^" : "#"}${name} | ${conditionFor(value)}}}`;
        problems.push(warning("text-flag", { file, line, column }, message, hint));
      });
    }
    return problems;
  }
}
