import { createRequire } from "node:module";

export const require = createRequire(import.meta.url);

/** A CommonJS package that is loaded when first used, so that a build which does not need it does not wait for it. */
export function lazy<Package>(name: string): () => Package {
  let loaded: Package | undefined;
  return () => {
    loaded ??= require(name) as Package;
    return loaded;
  };
}
