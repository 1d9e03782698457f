import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { unwrap } from 'idb';
import type { Database } from '../../../lib/store/database.ts';
import { openDatabase } from '../../../lib/store/upgrade.ts';

/** A row that was put, or a key that was deleted. */
export interface Stored {
  store: string;
  value?: unknown;
  deleted?: unknown;
}

type Abortable = IDBTransaction & { _state: string; _abort(name: string | null): void };

/** An IndexedDB that tells what was committed, and that can fill up or lose its worker. */
export class Disk {
  isFull = false;
  onBegin = (): void => {};
  onCommit = (_rows: Stored[]): void => {};
  readonly #factory = new IDBFactory();
  readonly #open = new Set<Abortable>();

  get isBusy(): boolean {
    return this.#open.size > 0;
  }

  /** As a screen opens it: never faulted and never watched. */
  read(): Promise<Database> {
    globalThis.indexedDB = this.#factory;
    return openDatabase();
  }

  async openForWorker(): Promise<{ db: Database; cutOff(): void }> {
    const db = await this.read();
    const raw = unwrap(db) as IDBDatabase;
    const begin = raw.transaction.bind(raw);
    let isCutOff = false;
    raw.transaction = (...args) => {
      if (!isCutOff) this.onBegin();
      if (isCutOff) throw new DOMException('The worker was stopped', 'InvalidStateError');
      return this.#watched(begin(...args) as Abortable);
    };
    const cutOff = () => {
      isCutOff = true;
      for (const tx of this.#open) if (tx.mode === 'readwrite' && tx._state !== 'finished') tx._abort(null);
    };
    return { db, cutOff };
  }

  #watched(tx: Abortable): IDBTransaction {
    const rows: Stored[] = [];
    this.#open.add(tx);
    tx.addEventListener('abort', () => this.#open.delete(tx));
    tx.addEventListener('complete', () => {
      this.#open.delete(tx);
      if (rows.length > 0) this.onCommit(rows);
    });
    if (tx.mode === 'readonly') return tx;

    for (const name of Array.from(tx.objectStoreNames)) {
      const store = tx.objectStore(name);
      for (const method of ['put', 'add'] as const) {
        const original = store[method].bind(store);
        store[method] = (value, key) => {
          rows.push({ store: name, value: { ...value } });
          if (this.isFull) queueMicrotask(() => tx._state !== 'finished' && tx._abort('QuotaExceededError'));
          return original(value, key);
        };
      }
      const remove = store.delete.bind(store);
      store.delete = (key) => {
        rows.push({ store: name, deleted: key });
        return remove(key);
      };
    }
    return tx;
  }
}
