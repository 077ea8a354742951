// Code takes several times the memory of its tree, so a very long template is generated a stretch at a time.
import type { Render } from "./runtime.js";
import type { Node } from "./tree.js";

/** In nodes. */
const LONGEST_STRETCH = 10_000;

const sizeOf = (node: Node): number =>
  "children" in node ? node.children.reduce((sum, child) => sum + sizeOf(child), 1) : 1;

export function stretchesOf(nodes: readonly Node[]): (readonly Node[])[] {
  const starts = [0];
  let size = 0;
  nodes.forEach((node, at) => {
    const own = sizeOf(node);
    size += own;
    if (at === 0 || size <= LONGEST_STRETCH) return;
    starts.push(at);
    size = own;
  });
  return starts.length === 1 ? [nodes] : starts.map((start, at) => nodes.slice(start, starts[at + 1]));
}

/** Generates a stretch when it is reached. Such a template seldom runs twice, and only then is the code kept. */
export function whenReached(generate: () => Render): Render {
  let kept: Render | undefined;
  let hasRun = false;
  return (frame, scope) => {
    const render = kept ?? generate();
    if (hasRun) kept = render;
    hasRun = true;
    return render(frame, scope);
  };
}
