import { Builder } from "./builder.js";
import type { BuildOptions } from "./options.js";
import type { Report } from "./report.js";

/** Does what `msite build` does. A fault in the site is among the report's problems, and is not thrown. */
export async function build(options: BuildOptions = {}): Promise<Report> {
  const { jobs } = options;
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs > 0))
    throw new TypeError("`jobs` must be a whole number above 0");
  return (await new Builder(options, "build").build()).report;
}
