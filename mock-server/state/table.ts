import type { Account } from './records.ts';

export interface Row {
  id: number;
}

/** Oldest first, for the ids of accounts and statuses. */
export function byLongId(a: { id: string }, b: { id: string }): number {
  return Number(BigInt(a.id) - BigInt(b.id));
}

export interface PageRequest {
  limit: number;
  /** Exclusive bounds on the id. */
  above: number;
  below: number;
  /** Take the rows next to `above`, not those next to `below`. */
  fromOldest: boolean;
}

/** Rows in order of id, with a unique key. A page is found by bisection, so reading all of them takes linear time. */
export class Table<T extends Row> {
  readonly #rows: T[] = [];
  readonly #byKey = new Map<string, T>();
  readonly #keyOf: (row: T) => string;

  constructor(keyOf: (row: T) => string) {
    this.#keyOf = keyOf;
  }

  /** Oldest first. */
  get rows(): readonly T[] {
    return this.#rows;
  }

  get size(): number {
    return this.#rows.length;
  }

  withKey(key: string): T | undefined {
    return this.#byKey.get(key);
  }

  withId(id: number): T | undefined {
    const row = this.#rows[this.#countBelow(id)];
    return row?.id === id ? row : undefined;
  }

  add(row: T): T {
    this.#rows.splice(this.#countBelow(row.id), 0, row);
    this.#byKey.set(this.#keyOf(row), row);
    return row;
  }

  remove(key: string): void {
    const row = this.#byKey.get(key);
    if (!row) return;
    this.#byKey.delete(key);
    this.#rows.splice(this.#countBelow(row.id), 1);
  }

  removeWhere(goes: (row: T) => boolean): void {
    for (const row of this.#rows.filter(goes)) this.remove(this.#keyOf(row));
  }

  /** Newest first. */
  page({ limit, above, below, fromOldest }: PageRequest, keep?: (row: T) => boolean): T[] {
    const first = this.#countBelow(above + 1);
    const last = this.#countBelow(below) - 1;
    const step = fromOldest ? 1 : -1;
    const found: T[] = [];
    for (let at = fromOldest ? first : last; at >= first && at <= last && found.length < limit; at += step) {
      const row = this.#rows[at] as T;
      if (!keep || keep(row)) found.push(row);
    }
    return fromOldest ? found.reverse() : found;
  }

  #countBelow(id: number): number {
    let low = 0;
    let high = this.#rows.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#rows[middle] as T).id < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** One table for each owner. */
export class Tables<T extends Row> {
  readonly #tables = new Map<Account, Table<T>>();
  readonly #keyOf: (row: T) => string;

  constructor(keyOf: (row: T) => string) {
    this.#keyOf = keyOf;
  }

  of(owner: Account): Table<T> {
    const table = this.#tables.get(owner) ?? new Table(this.#keyOf);
    this.#tables.set(owner, table);
    return table;
  }

  /** Like `of`, but makes no table: for owners of whom there may be a million. */
  peek(owner: Account): Table<T> | undefined {
    return this.#tables.get(owner);
  }

  all(): T[] {
    return [...this.#tables.values()].flatMap((table) => table.rows);
  }
}
