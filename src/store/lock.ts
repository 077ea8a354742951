// Each contender leaves a file of its own in the lock's folder, and holds the lock if it then finds no other that
// is alive. No file is ever taken over, so there is no race in clearing up after a process that was killed.
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { digest } from "../content/digest.js";
import { entryAt } from "../content/stamp.js";
import { ownFolder } from "./checked-files.js";

/** A holder that has been silent for this long is taken for dead, since its process id may be another's by now. */
const SILENCE_MS = 120_000;
const HEARTBEAT_MS = 5000;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A process that was killed stays in the table until its parent asks after it.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}

export class Lock {
  readonly #path: string;
  readonly #heartbeat: NodeJS.Timeout;

  private constructor(path: string) {
    this.#path = path;
    this.#heartbeat = setInterval(() => this.isHeld && utimesSync(path, new Date(), new Date()), HEARTBEAT_MS).unref();
  }

  /** Takes the lock of a folder, unless someone holds it. */
  static try(folder: string): Lock | undefined {
    const locks = ownFolder(join(folder, "lock"));
    // A lock that came along in a copy of the site, or in a restored cache, is nobody's.
    const place = digest(`${hostname()} ${folder}`).replaceAll("-", "_");
    const own = `${process.pid}.${place}.${randomUUID()}`;
    writeFileSync(join(locks, own), "", { flag: "wx" });
    const rivals = readdirSync(locks).filter((name) => {
      if (name === own) return false;
      const [pid, where] = name.split(".");
      const age = Date.now() - (entryAt(join(locks, name))?.mtimeMs ?? 0);
      const isAlive = where === place && age < SILENCE_MS && Number(pid) > 0 && isRunning(Number(pid));
      if (!isAlive) rmSync(join(locks, name), { force: true, recursive: true });
      return isAlive;
    });
    if (rivals.length === 0) return new Lock(join(locks, own));
    rmSync(join(locks, own), { force: true });
    return undefined;
  }

  static async wait(folder: string, onWaiting: () => void): Promise<Lock> {
    for (;;) {
      const lock = Lock.try(folder);
      if (lock) return lock;
      onWaiting();
      await sleep(20 + Math.random() * 80);
    }
  }

  /** Someone may have deleted .msite/. */
  get isHeld(): boolean {
    return entryAt(this.#path) !== undefined;
  }

  release(): void {
    clearInterval(this.#heartbeat);
    rmSync(this.#path, { force: true });
  }
}
