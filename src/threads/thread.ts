// What the main thread and another say to each other.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from "node:worker_threads";
import { messageOf, type Problem, SiteError } from "../problems/problem.js";

/** Slow work that any thread can do. It needs nothing of the site but its input. */
export interface Task<Input, Result> {
  readonly name: string;
  /** The packages whose next version could give another result. */
  readonly packages?: readonly string[];
  /** Whether doing it frees memory, so that the main thread takes it before others. */
  readonly isUrgent?: boolean;
  /** What a thread does before it takes the task. If this fails, it leaves the task to the main thread. */
  prepare?(input: Input): Promise<unknown>;
  run(input: Input): Result;
}

export interface Order {
  readonly id: number;
  readonly name: string;
  readonly input: unknown;
  /** The names of the functions that were taken out of the input, and stay on the thread that waits. */
  readonly calls?: readonly string[];
  /** Shared between threads: 0, then `CLAIMED`, then `ANSWERED`. It is `CALLING` while a `Call` is open. */
  readonly flag: Int32Array;
}

export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

export interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly fault?: Problem | string;
}

export interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
}

export const CLAIMED = 1;
export const ANSWERED = 2;
export const CALLING = 3;

export function signal(flag: Int32Array, state: number): void {
  Atomics.store(flag, 0, state);
  Atomics.notify(flag, 0);
}

export const faultOf = (thrown: unknown): Problem | string =>
  thrown instanceof SiteError ? thrown.problem : messageOf(thrown);

/** The result in the reply that is next on a port. Its fault is thrown. */
export function receiveResult(port: MessagePort): unknown {
  const { result, fault } = (receiveMessageOnPort(port) as { message: Reply }).message;
  if (fault === undefined) return result;
  throw typeof fault === "string" ? new Error(fault) : new SiteError(fault.code, fault, fault.message, fault.hint);
}

export const claim = (flag: Int32Array): boolean => Atomics.compareExchange(flag, 0, 0, CLAIMED) === 0;

export function startThread(): Thread {
  const { port1, port2 } = new MessageChannel();
  const script = new URL("../pipeline/thread-start.cjs", import.meta.url);
  // A task's garbage dies young, and V8's default would let each thread keep 48 MB for it.
  const resourceLimits = { maxYoungGenerationSizeMb: 12 };
  const worker = new Worker(script, { workerData: port2, transferList: [port2], execArgv: [], resourceLimits });
  return { worker, port: port1 };
}

function inputOf({ input, calls = [], flag }: Order, port: MessagePort): unknown {
  for (const name of calls)
    (input as Record<string, unknown>)[name] = (...args: unknown[]): unknown => {
      port.postMessage({ name, args } satisfies Call);
      signal(flag, CALLING);
      while (Atomics.load(flag, 0) === CALLING) Atomics.wait(flag, 0, CALLING);
      return receiveResult(port);
    };
  return input;
}

/** The other thread's side. */
export function serveTasks(find: (name: string) => Promise<Task<never, unknown> | undefined>): void {
  const port: MessagePort = workerData;
  port.on("message", async (order: Order) => {
    const { id, name, flag } = order;
    const task = await find(name);
    try {
      await task?.prepare?.(order.input as never);
    } catch {
      return;
    }
    if (!claim(flag)) return;
    try {
      if (!task) throw new Error(`no feature lists the task "${name}"`);
      port.postMessage({ id, result: await task.run(inputOf(order, port) as never) } satisfies Reply);
    } catch (thrown) {
      port.postMessage({ id, fault: faultOf(thrown) } satisfies Reply);
    }
    signal(flag, ANSWERED);
  });
}
