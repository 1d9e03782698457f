import pLimit from 'p-limit';
import { type Bucket, type Budget, type Pace, reserveOf } from '../blocks/pace.ts';
import { Failure } from '../blocks/problem.ts';
import { MINUTE } from '../blocks/time.ts';
import { ServerClock } from './server-clock.ts';

const CLOCK_MARGIN = 50;
/** Mastodon adds the fraction of the present second to a window's end, so no two answers name the same time. */
const RESET_JITTER = 1000;
/** Waits after finding that a window has not ended, which means that this device's clock runs ahead. */
const EARLY_WAITS = [2000, 8000, 32_000, 90_000];

/** One answer's rate-limit headers. */
export interface Reading {
  /** Absent from a bare 429. */
  limit?: number;
  remaining: number;
  reset: { serverTime: number } | { after: number };
}

export interface Slot {
  sentAt: number;
  /** Called once, when the request has ended in any way. Gives the budget that the reading was of. */
  release(reading?: Reading, refused?: boolean): Budget | undefined;
}

/** Spends one token's rate limits at once, and refuses a request that would draw a 429. */
export class Pacer {
  readonly clock: ServerClock;
  readonly pace: Pace;
  /** For requests that can be done without. If they hang, they must not take all of a browser's six sockets. */
  readonly inTurn = pLimit(4);
  readonly #now: () => number;
  readonly #save: (pace: Pace) => void;
  readonly #inFlight = new Set<Promise<void>>();
  readonly #heardFrom = new Set<string>();
  #bulkRequests = 0;

  constructor(now: () => number, save: (pace: Pace) => void, saved?: Pace) {
    this.#now = now;
    this.#save = save;
    this.pace = saved ?? { budgets: {}, clockOffset: 0 };
    this.clock = new ServerClock(this.pace, now);
  }

  /** How many requests bulk work has made since this was last asked. */
  takeBulkRequests(): number {
    const count = Math.max(0, this.#bulkRequests);
    this.#bulkRequests -= count;
    return count;
  }

  /** One of them was no batch's, and must not make a batch look slow. */
  disownBulkRequest(): void {
    this.#bulkRequests -= 1;
  }

  /** Stores the pace now. By itself it is stored only as a window begins or runs low. */
  save(): void {
    this.#save(this.pace);
  }

  /** The request counts against all of `buckets`, of which the first is the most specific. It `leaves` up to half. */
  async acquire(buckets: [Bucket, ...Bucket[]], urgent: boolean, leaves = 0): Promise<Slot> {
    const [own] = buckets;
    this.#forgetIfSetBack();
    // With no current figure, one request goes alone to fetch it.
    while (!urgent && this.#inFlight.size > 0 && this.#isUnsure(own)) await Promise.race(this.#inFlight);

    const sentAt = this.#now();
    const running = buckets.flatMap(({ name }) => this.pace.budgets[name] ?? []).filter((b) => b.opensAt > sentAt);
    const spent = running.filter(
      ({ remaining, limit }) => remaining <= Math.max(Math.min(leaves, limit / 2), urgent ? 0 : reserveOf(limit)),
    );
    if (spent.length > 0) throw new Failure('rateLimited', { retryAt: Math.max(...spent.map((b) => b.opensAt)) });
    for (const budget of running) budget.remaining -= 1;
    if (!urgent) this.#bulkRequests += 1;

    const { promise, resolve } = Promise.withResolvers<void>();
    this.#inFlight.add(promise);
    return {
      sentAt,
      release: (reading, refused = false) => {
        this.#inFlight.delete(promise);
        this.#heardFrom.add(own.name);
        resolve();
        return reading && this.#record(this.#bucketOf(reading, buckets), reading, sentAt, refused);
      },
    };
  }

  /** Corrects the clock if `serverTime`, stamped while a request was out, contradicts it. */
  noteServerTime(serverTime: number, sentAt: number): void {
    const { clockOffset: old, budgets } = this.pace;
    if (!this.clock.noteStamp(serverTime, sentAt)) return;
    if (this.pace.clockOffset !== old) {
      for (const budget of Object.values(budgets)) budget.opensAt = this.#opensAt(budget.reset, budget.window);
    }
    this.save();
  }

  /** A reading from the future means that the clock has been set back. One request then finds out where things stand. */
  #forgetIfSetBack(): void {
    const readings = Object.values(this.pace.budgets).map(
      ({ readAt, opensAt, window }) => readAt ?? opensAt - window - MINUTE,
    );
    const setBack = Math.max(...readings) - this.#now();
    if (setBack <= 0) return;
    Object.assign(this.pace, { budgets: {}, clockOffset: this.pace.clockOffset + setBack, isClockChecked: false });
    this.#heardFrom.clear();
    this.save();
  }

  #opensAt(reset: number, window: number): number {
    return Math.min(reset - this.pace.clockOffset, this.#now() + window + RESET_JITTER) + CLOCK_MARGIN;
  }

  /** An answer names whichever limit has least left. Only its size tells which that is. */
  #bucketOf({ limit }: Reading, [own, ...shared]: [Bucket, ...Bucket[]]): Bucket {
    const isNamed = (bucket: Bucket): boolean =>
      bucket.limit !== own.limit && limit === (this.pace.budgets[bucket.name] ?? bucket).limit;
    return shared.find(isNamed) ?? own;
  }

  #isUnsure({ name }: Bucket): boolean {
    return !this.#heardFrom.has(name) || (this.pace.budgets[name]?.opensAt ?? Infinity) <= this.#now();
  }

  #record(bucket: Bucket, reading: Reading, sentAt: number, refused: boolean): Budget {
    const now = this.#now();
    const known = this.pace.budgets[bucket.name];
    const { limit = (known ?? bucket).limit, remaining, reset: told } = reading;
    const named = 'after' in told ? now + this.pace.clockOffset + told.after : told.serverTime;
    const isRunning = ({ opensAt, reset }: Budget): boolean =>
      'after' in told ? opensAt > now : Math.abs(reset - named) < RESET_JITTER;
    const sameWindow = known && isRunning(known) ? known : undefined;
    const reset = sameWindow && 'serverTime' in told ? Math.min(sameWindow.reset, named) : named;
    if ('serverTime' in told) this.clock.noteWindow(bucket.name, reset - RESET_JITTER - bucket.window);
    if (known && !sameWindow && known.earlyTries > 0 && reset > known.reset) {
      // The window that would not end has ended by now, which is all that this tells of the clock.
      Object.assign(this.pace, { clockOffset: known.reset - now, isClockChecked: false });
    }

    const budget: Budget = {
      limit,
      reset,
      // Answers can overtake each other, and requests still out may not be counted in this one.
      remaining: Math.max(0, Math.min(sameWindow?.remaining ?? remaining - this.#inFlight.size, remaining)),
      opensAt: this.#opensAt(reset, bucket.window),
      window: Math.min(
        known?.window ?? bucket.window,
        known && reading.limit && !sameWindow && reset > known.reset ? reset - known.reset : Infinity,
      ),
      earlyTries: sameWindow?.earlyTries ?? 0,
      readAt: now,
    };
    const isLow = budget.remaining <= reserveOf(limit);
    if (isLow && budget.opensAt <= sentAt) {
      const backoff = EARLY_WAITS[Math.min(budget.earlyTries, EARLY_WAITS.length - 1)] ?? MINUTE;
      budget.opensAt = now + (remaining === 0 && !refused ? bucket.window : backoff);
      budget.earlyTries += 1;
    }
    this.pace.budgets[bucket.name] = budget;
    if (isLow || !sameWindow) this.save();
    return budget;
  }
}
