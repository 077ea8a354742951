import { parseArgs } from "node:util";
import { locate } from "../content/locate.js";
import { didYouMean } from "../mustache/nearest.js";
import { problemOf } from "../problems/problem.js";
import { VERSION } from "../store/version.js";
import { printProblems } from "./problems.js";
import { table } from "./terminal.js";

export interface Flag {
  readonly help: string;
  /** What its value is called in the help. A flag without one takes no value. */
  readonly value?: string;
  readonly short?: string;
}

export class UsageError extends Error {}

/** A command line that has been checked against a command's flags. */
export class Arguments {
  readonly positionals: readonly string[];
  readonly #values: ReadonlyMap<string, readonly string[]>;

  constructor(positionals: readonly string[], values: ReadonlyMap<string, readonly string[]>) {
    this.positionals = positionals;
    this.#values = values;
  }

  has(flag: string): boolean {
    return this.#values.has(flag);
  }

  all(flag: string): readonly string[] {
    return this.#values.get(flag) ?? [];
  }

  text(flag: string): string | undefined {
    return this.all(flag).at(-1);
  }

  number(flag: string, least: number, most: number): number | undefined {
    const text = this.text(flag);
    if (text === undefined || (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most))
      return text === undefined ? text : Number(text);
    throw new UsageError(`--${flag} must be a whole number from ${least} to ${most}, not "${text}"`);
  }
}

export interface Command {
  /** What follows the command's name, such as `[dir]`. */
  readonly usage: string;
  readonly about: string;
  /** The least and the most arguments that are not flags. */
  readonly positionals: readonly [number, number];
  readonly flags: Readonly<Record<string, Flag>>;
  /** Gives the exit code. */
  run(args: Arguments): Promise<number> | number;
}

const EVERYWHERE: Command["flags"] = {
  help: { short: "h", help: "show this help" },
  version: { short: "v", help: "print msite's version" },
};

function read(flags: Command["flags"], args: readonly string[]): Arguments {
  const options = Object.entries(flags).map(([name, { value, short }]) => [
    name,
    { type: value ? "string" : "boolean", ...(short && { short }) },
  ]);
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });
  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
    const guess = flag
      ? undefined
      : didYouMean(
          token.rawName,
          Object.keys(flags).map((name) => `--${name}`),
        );
    if (!flag) throw new UsageError(`there is no option ${token.rawName}${guess ? `; ${guess}` : ""}`);
    if (flag.value && (!token.value || (!token.inlineValue && /^-./.test(token.value))))
      throw new UsageError(`${token.rawName} needs a value: ${token.rawName} ${flag.value}`);
    if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
    values.set(token.name, [...(values.get(token.name) ?? []), token.value ?? ""]);
  }
  return new Arguments(positionals, values);
}

function helpOf(name: string, { usage, about }: Command, flags: Command["flags"]): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) => [
    `${short ? `-${short}, ` : ""}--${flag}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return `Usage: msite ${name} ${usage} [options]\n\n${about}\n\n${table(rows)}`;
}

/** Makes a command into a function from a command line to an exit code. */
export const command =
  (name: string, definition: Command) =>
  (args: readonly string[]): Promise<number> =>
    runCommand(name, definition, args);

async function runCommand(name: string, command: Command, args: readonly string[]): Promise<number> {
  const flags = { ...command.flags, ...EVERYWHERE };
  try {
    const given = read(flags, args);
    if (given.has("help") || given.has("version")) {
      process.stdout.write(given.has("help") ? helpOf(name, command, flags) : `${VERSION}\n`);
      return 0;
    }
    const [least, most] = command.positionals;
    if (given.positionals.length < least) throw new UsageError(`it needs ${command.usage}`);
    if (given.positionals.length > most) throw new UsageError(`"${given.positionals[most]}" is one argument too many`);
    return await command.run(given);
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) printProblems(locate([problemOf(thrown)], "."));
    else process.stderr.write(`msite ${name}: ${thrown.message}\nrun "msite ${name} --help" for its options\n`);
    return thrown instanceof UsageError ? 2 : 1;
  }
}
