// The files beside the pages, and those in public/, as they are.
import type { Feature, FileKind } from "../render/feature.js";
import type { SourceFile } from "../render/inputs.js";

const copy: FileKind = {
  name: "copy",
  compute: (file, context) => context.file(file) as SourceFile,
  explain: ({ file }) => `is copied from ${file}, as it is`,
};

export const copies: Feature = {
  outputs: [copy],
  plan: (outputs, { files }) => [
    ...outputs,
    ...files.map(({ path, file }) => ({ path, kind: copy.name, key: file, file })),
  ],
};
