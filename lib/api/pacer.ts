import { type Budget, type Pace, reserveOf } from '../blocks/pace.ts';
import { Failure } from '../blocks/problem.ts';
import { ServerClock } from './server-clock.ts';

const MINUTE = 60_000;
const CLOCK_MARGIN = 50;
/** Waits after finding that a window has not ended, which means that this device's clock runs ahead. */
const EARLY_WAITS = [2000, 8000, 32_000, 90_000];

export interface Bucket {
  name: string;
  /** The service's window. No wait is longer, whatever a wrong clock suggests. */
  window: number;
}

/** One answer's rate-limit headers. */
export interface Reading {
  limit: number;
  remaining: number;
  reset: { serverTime: number } | { after: number };
}

export interface Slot {
  sentAt: number;
  /** Called once, when the request has ended in any way. */
  release(reading?: Reading, refused?: boolean): void;
}

/** Spends one token's rate limits at once, and refuses a request that would draw a 429. */
export class Pacer {
  readonly clock: ServerClock;
  readonly #pace: Pace;
  readonly #now: () => number;
  readonly #save: (pace: Pace) => void;
  readonly #inFlight = new Set<Promise<void>>();
  readonly #heardFrom = new Set<string>();

  constructor(now: () => number, save: (pace: Pace) => void, saved?: Pace) {
    this.#now = now;
    this.#save = save;
    this.#pace = saved ?? { budgets: {}, clockOffset: 0 };
    this.clock = new ServerClock(this.#pace, now);
  }

  get pace(): Pace {
    return this.#pace;
  }

  /** The answer's headers describe the first of `buckets`; the request also counts against the others. */
  async acquire(buckets: [Bucket, ...Bucket[]], urgent: boolean): Promise<Slot> {
    const [own] = buckets;
    // With no current figure, one request goes alone to fetch it.
    while (!urgent && this.#inFlight.size > 0 && this.#isUnsure(own)) await Promise.race(this.#inFlight);

    const sentAt = this.#now();
    const running = buckets.flatMap(({ name }) => this.#pace.budgets[name] ?? []).filter((b) => b.opensAt > sentAt);
    const spent = running.filter((budget) => budget.remaining <= (urgent ? 0 : reserveOf(budget.limit)));
    if (spent.length > 0) throw new Failure('rateLimited', { retryAt: Math.max(...spent.map((b) => b.opensAt)) });
    for (const budget of running) budget.remaining -= 1;

    const { promise, resolve } = Promise.withResolvers<void>();
    this.#inFlight.add(promise);
    return {
      sentAt,
      release: (reading, refused = false) => {
        this.#inFlight.delete(promise);
        this.#heardFrom.add(own.name);
        if (reading) this.#record(own, reading, sentAt, refused);
        resolve();
      },
    };
  }

  /** Corrects the clock if `serverTime`, stamped while a request was out, contradicts it. */
  noteServerTime(serverTime: number, sentAt: number): void {
    const { clockOffset: old, budgets } = this.#pace;
    if (!this.clock.noteStamp(serverTime, sentAt)) return;
    const { clockOffset } = this.#pace;
    if (clockOffset !== old) {
      for (const budget of Object.values(budgets)) budget.opensAt = budget.reset - clockOffset + CLOCK_MARGIN;
    }
    this.#save(this.#pace);
  }

  #isUnsure({ name }: Bucket): boolean {
    return !this.#heardFrom.has(name) || (this.#pace.budgets[name]?.opensAt ?? Infinity) <= this.#now();
  }

  #record(bucket: Bucket, { limit, remaining, reset: told }: Reading, sentAt: number, refused: boolean): void {
    const now = this.#now();
    const known = this.#pace.budgets[bucket.name];
    const reset = 'after' in told ? now + this.#pace.clockOffset + told.after : told.serverTime;
    const sameWindow = known && ('after' in told ? known.opensAt > now : known.reset === reset) ? known : undefined;
    if ('serverTime' in told) this.clock.noteWindow(bucket.name, told.serverTime - bucket.window);
    if (known && !sameWindow && known.earlyTries > 0 && reset > known.reset) {
      // The window that would not end has ended by now, which is all that this tells of the clock.
      Object.assign(this.#pace, { clockOffset: known.reset - now, isClockChecked: false });
    }

    const budget: Budget = {
      limit,
      reset,
      // Answers can overtake each other, and requests still out may not be counted in this one.
      remaining: Math.max(0, Math.min(sameWindow?.remaining ?? remaining - this.#inFlight.size, remaining)),
      opensAt: Math.min(reset - this.#pace.clockOffset + CLOCK_MARGIN, now + bucket.window + CLOCK_MARGIN),
      window: Math.min(
        known?.window ?? bucket.window,
        known && !sameWindow && reset > known.reset ? reset - known.reset : Infinity,
      ),
      earlyTries: sameWindow?.earlyTries ?? 0,
    };
    const isLow = budget.remaining <= reserveOf(limit);
    if (isLow && budget.opensAt <= sentAt) {
      const backoff = EARLY_WAITS[Math.min(budget.earlyTries, EARLY_WAITS.length - 1)] ?? MINUTE;
      budget.opensAt = now + (remaining === 0 && !refused ? bucket.window : backoff);
      budget.earlyTries += 1;
    }
    this.#pace.budgets[bucket.name] = budget;
    if (isLow || !sameWindow) this.#save(this.#pace);
  }
}
