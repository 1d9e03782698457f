/** Shares no factor with 1,000, so the last three digits go through every value. */
const MICROSECOND_STEP = 389;

/** How far into its second each request came. Mastodon reads that to the microsecond, so no two answers agree. */
export class SecondFractions {
  #lastReading = -1;
  #repeats = 0;
  #microseconds = 0;

  /** In microseconds. A clock that stands still, as a test's may, is taken to have moved a millisecond. */
  next(now: number): number {
    const reading = Math.floor(now) % 1000;
    this.#repeats = reading === this.#lastReading ? this.#repeats + 1 : 0;
    this.#lastReading = reading;
    this.#microseconds = (this.#microseconds + MICROSECOND_STEP) % 1000;
    return ((reading + this.#repeats) % 1000) * 1000 + this.#microseconds;
  }
}
