// Templates are synchronous, and some need what only an async library gives: a bundle's bytes, a picture's size.
// So the task runs on another thread while this one stands still.
import { receiveMessageOnPort } from "node:worker_threads";
import { PATIENCE_MINUTES } from "../problems/limits.js";
import { SiteError } from "../problems/problem.js";
import { ANSWERED, type Order, type Reply, startThread, type Task, type Thread } from "./thread.js";

/** It stays for the next task, and does not keep the process alive. */
let thread: Thread | undefined;

export function waitFor<Input, Result>({ name }: Task<Input, Result>, input: Input): Awaited<Result> {
  thread ??= startThread();
  const { worker, port } = thread;
  worker.unref();
  const flag = new Int32Array(new SharedArrayBuffer(4));
  port.postMessage({ id: 0, name, input, flag } satisfies Order);
  for (let state = 0; state !== ANSWERED; state = Atomics.load(flag, 0)) {
    if (Atomics.wait(flag, 0, state, PATIENCE_MINUTES * 60_000) !== "timed-out") continue;
    thread = undefined;
    void worker.on("error", () => undefined).terminate();
    throw new Error(`it did not finish in ${PATIENCE_MINUTES} minutes`);
  }
  const { result, fault } = (receiveMessageOnPort(port) as { message: Reply }).message;
  if (fault === undefined) return result as Awaited<Result>;
  throw typeof fault === "string" ? new Error(fault) : new SiteError(fault.code, fault, fault.message, fault.hint);
}
