// Templates are synchronous, and some need what only an async library gives: a bundle's bytes, a picture's size.
// So the task runs on another thread while this one stands still.
import { receiveMessageOnPort } from "node:worker_threads";
import { PATIENCE_MINUTES } from "../problems/limits.js";
import {
  ANSWERED,
  CALLING,
  type Call,
  CLAIMED,
  faultOf,
  type Order,
  type Reply,
  receiveResult,
  signal,
  startThread,
  type Task,
  type Thread,
} from "./thread.js";

/** It stays for the next task, and does not keep the process alive. */
let thread: Thread | undefined;

/** Functions cannot be sent to a thread. */
function withoutFunctions(input: unknown): Pick<Order, "input" | "calls"> {
  const entries = input?.constructor === Object ? Object.entries(input) : [];
  const calls = entries.flatMap(([name, value]) => (typeof value === "function" ? name : []));
  if (calls.length === 0) return { input };
  return { input: Object.fromEntries(entries.filter(([name]) => !calls.includes(name))), calls };
}

/**
 * The task may call the functions among its input's values. They run here, so what they read is noted for the step
 * that waits. If one throws, so does this, whatever the task made of that.
 */
export function waitFor<Input, Result>({ name }: Task<Input, Result>, input: Input): Awaited<Result> {
  thread ??= startThread();
  const { worker, port } = thread;
  worker.unref();
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const faults: unknown[] = [];
  const answer = ({ name, args }: Call): void => {
    try {
      const result = Reflect.apply(Reflect.get(input as object, name), input, args);
      port.postMessage({ id: 0, result } satisfies Reply);
    } catch (thrown) {
      faults.push(thrown);
      port.postMessage({ id: 0, fault: faultOf(thrown) } satisfies Reply);
    }
    signal(flag, CLAIMED);
  };

  port.postMessage({ id: 0, name, ...withoutFunctions(input), flag } satisfies Order);
  for (let state = 0; state !== ANSWERED; state = Atomics.load(flag, 0)) {
    if (state === CALLING) answer(receiveMessageOnPort(port)?.message);
    else if (Atomics.wait(flag, 0, state, PATIENCE_MINUTES * 60_000) === "timed-out") {
      thread = undefined;
      void worker.on("error", () => undefined).terminate();
      throw new Error(`it did not finish in ${PATIENCE_MINUTES} minutes`);
    }
  }
  if (faults.length === 0) return receiveResult(port) as Awaited<Result>;
  receiveMessageOnPort(port);
  throw faults[0];
}
