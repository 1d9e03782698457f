import type { Pace } from '../blocks/pace.ts';

/** Servers stamp some times in whole seconds. */
const PRECISION = 1000;
/** What a clock is allowed to be out by when nothing at all is known of it. */
const UNKNOWN_ERROR = 60_000;

/** What is known of a server's clock, which can be far from this device's. CORS usually hides the `Date` header. */
export class ServerClock {
  readonly #pace: Pace;
  readonly #now: () => number;
  /** For each bucket, the least that the offset can be, given the window that was last running. */
  readonly #floors = new Map<string, number>();

  constructor(pace: Pace, now: () => number) {
    this.#pace = pace;
    this.#now = now;
  }

  /** Takes a time stamped while a request was out. True if it told us something new. */
  noteStamp(serverTime: number, sentAt: number): boolean {
    if (!Number.isFinite(serverTime)) return false;
    const { clockOffset, isClockChecked } = this.#pace;
    const earliest = serverTime - this.#now();
    const isRight = clockOffset >= earliest && clockOffset <= serverTime + PRECISION - sentAt;
    this.#pace.isClockChecked = true;
    if (!isRight) this.#pace.clockOffset = earliest;
    return !isRight || !isClockChecked;
  }

  noteWindow(bucket: string, startedAt: number): void {
    this.#floors.set(bucket, startedAt - this.#now());
  }

  /** The earliest that the server's clock can have shown at this time of the device's. */
  earliestAt(time: number): number {
    const { clockOffset, isClockChecked } = this.#pace;
    if (isClockChecked) return time + clockOffset - PRECISION;
    return time + (this.#floors.size > 0 ? Math.max(...this.#floors.values()) : -UNKNOWN_ERROR) - PRECISION;
  }

  /** Whether, as far as is known, the server stamped `serverTime` between `time` and now. */
  isSince(time: number, serverTime: number): boolean {
    const stampedAt = serverTime - this.#pace.clockOffset;
    return stampedAt >= time - PRECISION && stampedAt <= this.#now() + PRECISION;
  }
}
