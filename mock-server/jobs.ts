/** Mastodon's background work. It uses no timer, so the same requests always meet the same state. */
export class Jobs {
  #hold = false;
  readonly #queue: (() => void)[] = [];

  get status(): { hold: boolean; waiting: number } {
    return { hold: this.#hold, waiting: this.#queue.length };
  }

  add(job: () => void): void {
    this.#queue.push(job);
  }

  /** Letting go runs the jobs that were held. */
  setHold(hold: boolean): void {
    this.#hold = hold;
    this.runUnlessHeld();
  }

  /** Oldest first. */
  runUnlessHeld(): void {
    if (this.#hold) return;
    for (const job of this.#queue.splice(0)) job();
  }

  dropWaiting(): void {
    this.#queue.length = 0;
  }
}
