/** Long enough for a click to be stored, checked and sent. */
const CLICK_TIME = 250;

/** A click and bulk work share one thread and one database, so after each click bulk work stands still for a moment. */
export class ClickPriority {
  readonly #time: number;
  #passing: Promise<void> | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(time = CLICK_TIME) {
    this.#time = time;
  }

  get isPaused(): boolean {
    return this.#passing !== undefined;
  }

  pauseBulk(): void {
    if (this.#time === 0) return;
    const passing = new Promise<void>((resolve) => setTimeout(resolve, this.#time)).then(() => {
      if (this.#passing === passing) this.#passing = undefined;
    });
    this.#passing = passing;
  }

  /** Bulk work awaits this before each step. */
  readonly waitForClicks = async (): Promise<void> => {
    while (this.#passing) await this.#passing;
  };

  /** Bulk transactions queue here and not in the database, where a click could not overtake them. */
  inTurn<Result>(isUrgent: boolean, transaction: () => Promise<Result>): Promise<Result> {
    if (isUrgent) return transaction();
    const result = this.#lastTurn.then(this.waitForClicks).then(transaction);
    this.#lastTurn = result.catch(() => undefined);
    return result;
  }
}
