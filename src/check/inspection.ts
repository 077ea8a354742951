import { join } from "node:path";
import { Builder, type Outcome } from "../build/builder.js";
import type { Destination } from "../build/destination.js";
import type { BuildOptions } from "../build/options.js";
import { readText } from "../content/decode.js";
import type { Observer } from "../render/context.js";

export type CheckOptions = Pick<BuildOptions, "root" | "url" | "drafts" | "jobs" | "followLinks" | "onProgress">;

export interface Inspection extends Outcome {
  readonly builder: Builder;
  textOf(file: string): string;
}

/** Builds a site from nothing and writes none of it, so that a command can watch. */
export async function inspect(
  options: CheckOptions,
  watching: Partial<Pick<Destination, "wants" | "add">>,
  observer?: Observer,
): Promise<Inspection> {
  const destination: Destination = {
    wants: () => true,
    holds: () => false,
    add: () => undefined,
    commit: async () => ({ written: [], removed: [] }),
    ...watching,
  };
  const builder = new Builder(options, { destination, observer });
  return { ...(await builder.build()), builder, textOf: (file) => readText(join(builder.root, file), file) };
}
