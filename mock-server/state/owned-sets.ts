import type { Account } from './records.ts';

/** One set for each owner. */
export class OwnedSets<T> {
  readonly #sets = new Map<Account, Set<T>>();

  has(owner: Account, item: T): boolean {
    return this.#sets.get(owner)?.has(item) ?? false;
  }

  add(owner: Account, item: T): void {
    this.#sets.set(owner, (this.#sets.get(owner) ?? new Set<T>()).add(item));
  }

  delete(owner: Account, item: T): void {
    this.#sets.get(owner)?.delete(item);
  }

  of(owner: Account): T[] {
    return [...(this.#sets.get(owner) ?? [])];
  }

  pairs(): [Account, T][] {
    return [...this.#sets].flatMap(([owner, items]) => [...items].map((item): [Account, T] => [owner, item]));
  }
}
