// What scripts/join.js makes one file of, for `msite build`.
import * as build from "./build.js";
import { main } from "./main.js";

export const start = (args: readonly string[]): Promise<void> => main(args, async () => build);
