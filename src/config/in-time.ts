import { PATIENCE_MINUTES } from "../problems/limits.js";

/** A promise that never settles would otherwise end the process without a word, or stop `dev` for good. */
export function inTime(work: unknown): Promise<unknown> {
  let timer: NodeJS.Timeout;
  const late = new Promise((_, reject) => {
    const giveUp = (): void => reject(new Error(`it did not finish in ${PATIENCE_MINUTES} minutes`));
    timer = setTimeout(giveUp, PATIENCE_MINUTES * 60_000);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}
