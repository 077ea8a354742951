export type { FileOptions } from "./files.js";
export { compileFile, type RenderFileOptions, renderFile, renderToStream } from "./render.js";
