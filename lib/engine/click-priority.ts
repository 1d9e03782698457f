import pLimit from 'p-limit';

/** Long enough for a click to be stored, checked and sent. */
const CLICK_TIME = 250;

/** A click and bulk work share one thread and one database, so after each click bulk work stands still for a moment. */
export class ClickPriority {
  readonly #time: number;
  readonly #inTurn = pLimit(1);
  #pause: Promise<void> | undefined;

  constructor(time = CLICK_TIME) {
    this.#time = time;
  }

  get isPaused(): boolean {
    return this.#pause !== undefined;
  }

  pauseBulk(): void {
    if (this.#time === 0) return;
    const pause = new Promise<void>((resolve) => setTimeout(resolve, this.#time)).then(() => {
      if (this.#pause === pause) this.#pause = undefined;
    });
    this.#pause = pause;
  }

  /** Bulk work awaits this before each step. */
  readonly waitForClicks = async (): Promise<void> => {
    while (this.#pause) await this.#pause;
  };

  /** Bulk transactions queue here and not in the database, where a click could not overtake them. */
  inTurn<Result>(isUrgent: boolean, transaction: () => Promise<Result>): Promise<Result> {
    return isUrgent ? transaction() : this.#inTurn(() => this.waitForClicks().then(transaction));
  }
}
