import type { RateLimitScaling } from '../options.ts';

export interface Bucket {
  name: string;
  limit: number;
  windowMs: number;
  /** Whether windows start at multiples of their length on the Unix clock, or with the first request. */
  aligned: boolean;
}

export interface Usage {
  limit: number;
  /** Negative once the limit is exceeded. */
  remaining: number;
  resetAt: number;
}

export type Charge = [bucket: Bucket, payer: string];

/** Fixed-window counters. */
export class RateLimiter {
  readonly #scaling: Required<RateLimitScaling>;
  readonly #windows = new Map<string, { used: number; resetAt: number }>();

  constructor(scaling: Required<RateLimitScaling>) {
    this.#scaling = scaling;
  }

  /** Counts a request in each bucket until one is exceeded, and returns the one with least left. */
  charge(charges: Charge[], now: number): Usage | undefined {
    let tightest: Usage | undefined;
    for (const charge of charges) {
      const usage = this.count(charge, now, 1);
      if (usage.remaining < 0) return usage;
      if (!tightest || usage.remaining < tightest.remaining) tightest = usage;
    }
    return tightest;
  }

  clear(): void {
    this.#windows.clear();
  }

  /** A bucket's usage once so many more requests are counted in it. */
  count([bucket, payer]: Charge, now: number, requests: number): Usage {
    const limit = Math.max(1, Math.round(bucket.limit * this.#scaling.limitScale));
    const length = Math.max(1, Math.round(bucket.windowMs * this.#scaling.windowScale));
    const key = `${bucket.name} ${payer}`;
    let window = this.#windows.get(key);
    // The second test notices a clock that was set back.
    if (!window || now >= window.resetAt || now < window.resetAt - length) {
      window = { used: 0, resetAt: now + length - (bucket.aligned ? now % length : 0) };
      this.#windows.set(key, window);
    }
    window.used += requests;
    return { limit, remaining: limit - window.used, resetAt: window.resetAt };
  }
}
