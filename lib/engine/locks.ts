import PQueue from 'p-queue';

/** Work under one name takes turns. */
export class Locks {
  readonly #queues = new Map<string, PQueue>();

  run<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const queue = this.#queues.get(name) ?? new PQueue({ concurrency: 1 });
    this.#queues.set(name, queue);
    return queue.add(work);
  }

  isHeld(name: string): boolean {
    const { size = 0, pending = 0 } = this.#queues.get(name) ?? {};
    return size + pending > 0;
  }

  /** Resolves when none of these is held, or none at all. */
  async idle(names?: string[]): Promise<void> {
    const held = (names ?? [...this.#queues.keys()]).find((name) => this.isHeld(name));
    if (held === undefined) return;
    await this.#queues.get(held)?.onIdle();
    await this.idle(names);
  }
}
