import pLimit, { type LimitFunction } from 'p-limit';

/** Work under one name takes turns. */
export class Locks {
  readonly #locks = new Map<string, LimitFunction>();
  readonly #unfinished = new Map<Promise<unknown>, string>();

  run<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const lock = this.#locks.get(name) ?? pLimit(1);
    const result = lock(work).finally(() => this.#unfinished.delete(result));
    this.#locks.set(name, lock);
    this.#unfinished.set(result, name);
    return result;
  }

  isHeld(name: string): boolean {
    return [...this.#unfinished.values()].includes(name);
  }

  /** Resolves when none of these is held, or none at all. */
  async idle(names?: string[]): Promise<void> {
    const held = [...this.#unfinished].filter(([, name]) => names?.includes(name) ?? true);
    if (held.length > 0) await Promise.allSettled(held.map(([work]) => work)).then(() => this.idle(names));
  }
}
