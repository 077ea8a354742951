import type { Progress } from "../pipeline/options.js";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== "dumb";

export function paint(colour: keyof typeof CODES, text: string, stream: NodeJS.WriteStream = process.stderr): string {
  return isTerminal(stream) && !process.env.NO_COLOR ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}

/** A file's name or text must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/(?![\t\n])\p{Cc}/gu, "\ufffd");

export const withCommas = (number: number): string => String(number).replace(/\B(?=(?:\d{3})+$)/g, ",");

export const count = (number: number, noun: string): string =>
  `${withCommas(number)} ${noun}${number === 1 ? "" : "s"}`;

export const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

/** Rows with their columns lined up, and indented. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  return rows
    .map(
      (row) =>
        `  ${row
          .map((cell, at) => cell.padEnd(widths[at] as number))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

let isShowingProgress = false;

export function showProgress({ step, done, total }: Progress): void {
  if (!isTerminal(process.stderr)) return;
  const text =
    step === "waiting"
      ? "Waiting for another build of this site"
      : `${{ reading: "Reading", rendering: "Rendering", making: "Making pictures and indexes:" }[step]} ${done} of ${total}`;
  process.stderr.write(`\r\x1b[K${paint("dim", `${text}…`)}`);
  isShowingProgress = true;
}

export function clearProgress(): void {
  if (isShowingProgress) process.stderr.write("\r\x1b[K");
  isShowingProgress = false;
}
