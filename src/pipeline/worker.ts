// What each other thread runs.

import { writeTask } from "../output/write-task.js";
import { serveTasks } from "../threads/thread.js";
import { markdownTask } from "./markdown-task.js";

// Most threads only ever do the first two, and so do not wait for the features to load.
serveTasks(
  async (wanted) =>
    [markdownTask, writeTask].find(({ name }) => name === wanted) ??
    (await import("../features/index.js")).FEATURES.flatMap(({ tasks = [] }) => tasks).find(
      ({ name }) => name === wanted,
    ),
);
