import type { CheckOptions, CheckReport } from "./check/check.js";
import type { DevServer, ServeOptions } from "./dev/serve.js";

export { build } from "./pipeline/build.js";
export type { BuildOptions, Progress } from "./pipeline/options.js";
export type { Profile } from "./pipeline/profile.js";
export type { Report } from "./pipeline/report.js";
export type { Problem } from "./problems/problem.js";
export { type Config, defineConfig, type PageSource, type PageValues, type SiteValues } from "./render/config.js";
export type { CheckOptions, CheckReport, DevServer, ServeOptions };

// These two load their code when called, so that a config file which imports `defineConfig` does not wait for it.

/** Does what `msite dev` does. It resolves after the first build, whether or not that succeeded. */
export const serve = async (options?: ServeOptions): Promise<DevServer> =>
  (await import("./dev/serve.js")).serve(options);

/** Does what `msite check` does. A fault in the site is among the report's problems, and is not thrown. */
export const check = async (options?: CheckOptions): Promise<CheckReport> =>
  (await import("./check/check.js")).check(options);
