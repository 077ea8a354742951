import type { Destination } from "../output/destination.js";
import { Builder } from "../pipeline/builder.js";
import type { BuildOptions } from "../pipeline/options.js";
import type { Report } from "../pipeline/report.js";
import type { Made } from "../pipeline/run.js";
import type { Observer } from "../render/context.js";
import { modelStep } from "../render/model.js";
import type { Site } from "../site/site.js";

export type CheckOptions = Pick<BuildOptions, "root" | "url" | "drafts" | "jobs" | "followLinks" | "onProgress">;

/** A site as a build made it. */
export interface Built extends Made {
  readonly site: Site;
}

export interface Inspection {
  readonly root: string;
  readonly report: Report;
  /** `undefined` if the build did not get that far. */
  readonly built: Built | undefined;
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
  const { root } = builder;
  const { report, made } = await builder.build();
  return {
    root,
    report,
    built: made && { ...made, site: made.context.read(modelStep) },
  };
}
