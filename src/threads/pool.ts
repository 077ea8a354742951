// Threads that share work with the main one. Whoever claims a task first does it, so the main thread never waits
// for a thread that is slow to start, and a task that fails on another is simply done again where errors are reported.
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { receiveMessageOnPort } from "node:worker_threads";
import { claim, type Order, type Reply, startThread, type Task, type Thread } from "./thread.js";

/** A task that has been handed out. */
export interface Ticket<Result = unknown> {
  readonly id: number;
  readonly thread: number;
  readonly isUrgent: boolean | undefined;
  readonly flag: Int32Array;
  /** Does the task on the main thread. */
  run: (() => Result) | undefined;
  result?: Result;
  hasFailed?: true;
}

/** Beyond this many, threads wait for the main one, and each costs memory. */
const MOST_THREADS = 8;
const FLAGS_A_PAGE = 1024;

export class Pool {
  /** Whether threads were asked for, and so are used however little work there is. */
  readonly isEager: boolean;
  readonly size: number;
  readonly #threads: Thread[] = [];
  /** In the order of their submission. */
  readonly #open = new Map<number, Ticket>();
  #submitted = 0;
  #flags: SharedArrayBuffer | undefined;
  #hasLostThread = false;

  constructor(jobs: number | undefined) {
    this.isEager = jobs !== undefined && jobs > 1;
    this.size = (jobs ?? Math.min(availableParallelism(), MOST_THREADS)) - 1;
  }

  get isStarted(): boolean {
    return this.#threads.length > 0;
  }

  /** Starts threads until there are `count`, as far as the pool's size allows. */
  start(count: number): void {
    while (this.#threads.length < Math.min(count, this.size)) {
      const thread = startThread();
      thread.worker.on("error", () => {
        this.#hasLostThread = true;
      });
      this.#threads.push(thread);
    }
  }

  /** `here` does the same on this thread, and at once. */
  submit<Input, Result extends object>(
    task: Task<Input, Result | Promise<Result>>,
    input: Input,
    here: () => Result,
  ): Ticket<Result> {
    const id = this.#submitted++;
    if (id % FLAGS_A_PAGE === 0) this.#flags = new SharedArrayBuffer(4 * FLAGS_A_PAGE);
    const flag = new Int32Array(this.#flags as SharedArrayBuffer, 4 * (id % FLAGS_A_PAGE), 1);
    const ticket = { id, thread: id % this.#threads.length, isUrgent: task.isUrgent, flag, run: here };
    this.#open.set(id, ticket);
    this.#threads[ticket.thread]?.port.postMessage({ id, name: task.name, input, flag } satisfies Order);
    return ticket;
  }

  #settle(ticket: Ticket, result: unknown): void {
    this.#open.delete(ticket.id);
    ticket.run = undefined;
    ticket.result = result;
  }

  /** Takes in replies until this task has its own. Later ones wait outside the heap. */
  #receive(wanted: Ticket): void {
    const port = this.#threads[wanted.thread]?.port;
    while (port && !wanted.result && !wanted.hasFailed) {
      const reply: Reply | undefined = receiveMessageOnPort(port)?.message;
      if (!reply) return;
      const ticket = this.#open.get(reply.id);
      if (ticket && reply.result) this.#settle(ticket, reply.result);
      else if (ticket) ticket.hasFailed = true;
    }
  }

  /** Does a task here, unless another thread is at it. */
  #take(ticket: Ticket): boolean {
    if (!ticket.run || !(claim(ticket.flag) || ticket.hasFailed || this.#hasLostThread)) return false;
    this.#settle(ticket, ticket.run());
    return true;
  }

  /** Does one open task here: an urgent one, if there is one. */
  #help(): boolean {
    const open = [...this.#open.values()];
    return open.some((ticket) => ticket.isUrgent && this.#take(ticket)) || open.some((ticket) => this.#take(ticket));
  }

  /** A task's result. `undefined` if another thread is at it and there is nothing else to do meanwhile. */
  result<Result>(ticket: Ticket<Result>): Result | undefined {
    while (!ticket.result) {
      this.#receive(ticket);
      if (!ticket.result && !this.#take(ticket) && !this.#help()) break;
    }
    return ticket.result;
  }

  /** Waits until these tasks are done, doing them here where it can. */
  async finish(tickets: readonly Ticket[]): Promise<void> {
    // From the last, which the other threads will reach last.
    for (const ticket of tickets.toReversed()) {
      for (this.#receive(ticket); !ticket.result && !this.#take(ticket); this.#receive(ticket)) await sleep(1);
    }
  }

  /** Resolves once no thread can write any more. */
  async close(): Promise<void> {
    const threads = this.#threads.splice(0);
    this.#open.clear();
    for (const { port } of threads) port.close();
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }
}
