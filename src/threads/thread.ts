// What the main thread and another say to each other.
import { MessageChannel, type MessagePort, Worker, workerData } from "node:worker_threads";
import { messageOf, type Problem, SiteError } from "../problems/problem.js";

/** Slow work that any thread can do. It needs nothing of the site but its input. */
export interface Task<Input, Result> {
  readonly name: string;
  /** The packages whose next version could give another result. */
  readonly packages?: readonly string[];
  /** Whether doing it frees memory, so that the main thread takes it before others. */
  readonly isUrgent?: boolean;
  run(input: Input): Result;
}

export interface Order {
  readonly id: number;
  readonly name: string;
  readonly input: unknown;
  /** Shared between threads: 0, then `CLAIMED`, then `ANSWERED`. */
  readonly flag: Int32Array;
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

const CLAIMED = 1;
export const ANSWERED = 2;

export const claim = (flag: Int32Array): boolean => Atomics.compareExchange(flag, 0, 0, CLAIMED) === 0;

export function startThread(): Thread {
  const { port1, port2 } = new MessageChannel();
  const script = new URL("../pipeline/worker.js", import.meta.url);
  return { worker: new Worker(script, { workerData: port2, transferList: [port2], execArgv: [] }), port: port1 };
}

/** The other thread's side. */
export function serveTasks(find: (name: string) => Promise<Task<never, unknown> | undefined>): void {
  const port: MessagePort = workerData;
  port.on("message", async ({ id, name, input, flag }: Order) => {
    const task = await find(name);
    if (!claim(flag)) return;
    try {
      if (!task) throw new Error(`no feature lists the task "${name}"`);
      port.postMessage({ id, result: await task.run(input as never) } satisfies Reply);
    } catch (thrown) {
      port.postMessage({ id, fault: thrown instanceof SiteError ? thrown.problem : messageOf(thrown) } satisfies Reply);
    }
    Atomics.store(flag, 0, ANSWERED);
    Atomics.notify(flag, 0);
  });
}
