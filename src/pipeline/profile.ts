export interface Timing {
  readonly name: string;
  readonly ms: number;
  /** How often it ran. */
  readonly count: number;
}

/** Where a build's time went, on the main thread. */
export interface Profile {
  readonly steps: readonly Timing[];
  /** The slowest, each with its Markdown and its templates. */
  readonly pages: readonly Timing[];
  /** The slowest, each without the templates and the bodies that it included. */
  readonly templates: readonly Timing[];
}

const SLOWEST = 10;

/** Adds up time by name. Time in a nested measurement counts for that one alone. */
export class Stopwatch {
  readonly #totals = new Map<string, { ms: number; count: number }>();
  #nested = 0;

  measure<Result>(name: string, work: () => Result): Result {
    const stop = this.start(name);
    try {
      return work();
    } finally {
      stop();
    }
  }

  start(name: string): () => void {
    const total = this.#totals.get(name) ?? { ms: 0, count: 0 };
    this.#totals.set(name, total);
    const outer = this.#nested;
    const start = performance.now();
    this.#nested = 0;
    return () => {
      const ms = performance.now() - start;
      total.ms += ms - this.#nested;
      total.count++;
      this.#nested = outer + ms;
    };
  }

  get timings(): Timing[] {
    return Array.from(this.#totals, ([name, { ms, count }]) => ({ name, ms: Math.round(ms * 10) / 10, count }));
  }

  get slowest(): Timing[] {
    return this.timings.sort((a, b) => b.ms - a.ms).slice(0, SLOWEST);
  }
}

export class Profiler {
  readonly steps = new Stopwatch();
  readonly pages = new Stopwatch();
  readonly templates = new Stopwatch();

  get profile(): Profile {
    return { steps: this.steps.timings, pages: this.pages.slowest, templates: this.templates.slowest };
  }
}
