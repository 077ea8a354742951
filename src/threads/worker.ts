import { workerData } from "node:worker_threads";
import { claim, type Order, type Reply } from "./pool.js";
import { runTask } from "./tasks.js";

const port: import("node:worker_threads").MessagePort = workerData;

port.on("message", ({ id, task, flag }: Order) => {
  if (!claim(flag)) return;
  try {
    port.postMessage({ id, result: runTask(task) } satisfies Reply);
  } catch {
    port.postMessage({ id, result: undefined } satisfies Reply);
  }
});
