import type { Cell } from "../graph/cell.js";
import { Graph, type GraphSource } from "../graph/graph.js";
import { Markdown } from "../markdown/markdown.js";
import type { Problem } from "../problems/problem.js";
import type { Output } from "../site/outputs.js";
import { waitFor } from "../threads/wait.js";
import { BODY_STEPS } from "./body.js";
import { BODY_VALUE_STEPS } from "./body-values.js";
import type { Aids, Context, Fixtures, Step } from "./context.js";
import type { OutputKind } from "./feature.js";
import { Host } from "./host.js";
import { fileStep, INPUT_STEPS, inputStep, type Outside, packageStep } from "./inputs.js";
import { Jobs } from "./job.js";
import { pageOutput } from "./layouts.js";
import { isOptionalStep } from "./lost-words.js";
import { MODEL_STEPS } from "./model.js";
import { PageView } from "./page-view.js";
import { planStep } from "./plan.js";
import { isPublishedStep } from "./relative-links.js";
import { Views } from "./views.js";

// What a step emits, reports or stores is noted as a read of a cell whose key says it all. So it is saved, replayed
// and forgotten just as reads are.
const mark = (name: string): Step<null> => ({ name, follows: "nothing", compute: () => null });
const [EMITTED, REPORTED, STORED] = [mark("emitted"), mark("reported"), mark("stored")];

/** A graph of all the steps, with the context that they run in. It lasts from build to build. */
export interface Renderer extends Context {
  /** Starts a build. */
  begin(outside: Outside, aids: Aids): void;
  /** A renderer that remembers only what these outputs depend on. */
  only(outputs: readonly Output[]): Renderer;
}

/** `from` is where its graph starts, if not empty. */
export function makeRenderer(fixtures: Fixtures, from?: GraphSource): Renderer {
  const { features, settings, code, store } = fixtures;
  const kinds = new Map([pageOutput, ...features.flatMap(({ outputs = [] }) => outputs)].map((one) => [one.name, one]));
  const marksUnder = <Value>(cells: readonly Cell[], step: Step<null>): Value[] =>
    graph.keysUnder(cells, step).map((json) => JSON.parse(json));

  const methods = {
    read: <Value>(step: Step<Value>, key?: string) => graph.read(graph.cell(step, key)) as Value,
    input: (name) => context.read(inputStep, name).value() as never,
    file: (path) => context.read(fileStep, path),
    emit: (output) => graph.note(graph.cell(EMITTED, JSON.stringify(output))),
    report: (problem) => graph.note(graph.cell(REPORTED, JSON.stringify(problem))),
    emittedBy: (cells) => marksUnder<Output>(cells, EMITTED),
    reportedBy: (cells) => marksUnder<Problem>(cells, REPORTED),
    wait(task, input) {
      for (const name of task.packages ?? []) context.read(packageStep, name);
      return waitFor(task, input);
    },
    cached(key, make) {
      const known = store?.get(key)?.toString();
      const text = known ?? make();
      if (!store || text === undefined) return text;
      if (known === undefined) store.put(key, text);
      graph.note(graph.cell(STORED, key));
      return text;
    },
    kindOf: ({ kind }) => kinds.get(kind) as OutputKind,
    cellOf: (output) => graph.cell(context.kindOf(output), output.key),
    begin(outside, aids) {
      graph.advance();
      for (const feature of features) outside.inputs.templates.value().addBuiltIn(feature.partials?.(settings) ?? {});
      Object.assign(context, { outside, aids });
    },
    only(outputs) {
      const next = makeRenderer(fixtures, graph.only([graph.cell(planStep), ...outputs.map(context.cellOf)]));
      return Object.assign(next, { outside: context.outside, aids: context.aids });
    },
  } satisfies Partial<Renderer>;

  // The graph, the views and the host each need the context that holds them.
  const unfinished: Partial<Renderer> = { ...fixtures, ...methods, jobs: new Jobs() };
  const context = unfinished as Renderer;
  const steps = [
    INPUT_STEPS,
    MODEL_STEPS,
    BODY_STEPS,
    BODY_VALUE_STEPS,
    [planStep, isPublishedStep, isOptionalStep, EMITTED, REPORTED, STORED],
  ].flat();
  const graph: Graph<Context> = new Graph<Context>(
    [...steps, ...kinds.values(), ...features.flatMap(({ steps = [] }) => steps)],
    context,
    from,
  );
  const views = new Views(graph, (cell) => new PageView(cell, context));
  Object.assign(context, { graph, views, markdown: new Markdown(settings.markdown, code.markdown) });
  return Object.assign(context, { host: new Host(context) });
}
