import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: process.env.RUNS || process.env.EDITS ? 0 : 120_000,
    hookTimeout: 120_000,
    // lib/ runs as Node runs it: threads, config files and `toModule` all need its modules untransformed.
    server: { deps: { external: [/\/lib\//] } },
  },
});
