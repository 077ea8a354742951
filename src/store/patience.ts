const PATIENCE_MS = 3000;
const LONGEST_PAUSE_MS = 100;

/** How systems refuse a file that another program has open. Windows also calls it a matter of permission. */
const BUSY = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY", "EPERM"];

/** Moves or removes a file, waiting out a virus scanner, an indexer or a server that holds it for a moment. */
export function patiently(change: () => void): void {
  for (let waited = 0, pause = 2; ; waited += pause, pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return change();
    } catch (thrown) {
      if (waited >= PATIENCE_MS || !BUSY.includes((thrown as NodeJS.ErrnoException).code ?? "")) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
