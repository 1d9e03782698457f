import { Failure } from '../blocks/problem.ts';
import { browser, type Runtime } from '../browser.ts';
import type { Reply } from '../messages.ts';
import { openChannel } from '../store/changes.ts';
import type { Database, StoreName } from '../store/database.ts';
import {
  type KeyedValue,
  NoLastingStorage,
  type RelayedChanges,
  type RelayedRead,
  toPlainRange,
} from '../store/relay.ts';
import { isOwnPage } from './own-pages.ts';

export type RelayReply = Reply | 'noLastingStorage';
type Query = IDBValidKey | IDBKeyRange | null;

interface Cursor extends KeyedValue {
  continue(): Promise<Cursor | null>;
}

const CURSOR_PAGE = 50;

/** Messages, unlike a port, wake a stopped background and need no reconnecting. */
async function ask(read: RelayedRead): Promise<unknown> {
  const send = (): Promise<RelayReply> => browser.runtime.sendMessage(read);
  // One that meets the background as it stops is lost.
  const reply = (await send().catch(() => undefined)) ?? (await send());
  if (reply === 'noLastingStorage') throw new NoLastingStorage();
  if (!reply.ok) throw new Failure(reply.problem.code, reply.problem);
  return reply.value;
}

/** A store, or one of its indexes. */
class RelayedSource {
  readonly #place: Pick<RelayedRead, 'store' | 'index'>;

  constructor(store: StoreName, index?: string) {
    this.#place = { store, index };
  }

  #reader(method: RelayedRead['method']): (query?: Query, limit?: number) => Promise<unknown> {
    return (query = null, limit = undefined) =>
      ask({
        type: 'database.read',
        ...this.#place,
        method,
        query: query === null ? undefined : toPlainRange(query),
        limit,
      });
  }

  readonly get = this.#reader('get');
  readonly getKey = this.#reader('getKey');
  readonly getAll = this.#reader('getAll');
  readonly getAllKeys = this.#reader('getAllKeys');
  readonly count = this.#reader('count');

  index(name: string): RelayedSource {
    return new RelayedSource(this.#place.store, name);
  }

  openCursor(query: Query, direction?: IDBCursorDirection): Promise<Cursor | null> {
    if (query !== null || direction !== 'prev' || this.#place.index)
      throw new Error('A relayed cursor only walks a whole store backwards.');
    return this.#cursorIn(null);
  }

  async #cursorIn(range: IDBKeyRange | null): Promise<Cursor | null> {
    const page = (await this.#reader('getLast')(range, CURSOR_PAGE)) as KeyedValue[];
    const at = (position: number): Cursor | null => {
      const row = page[position];
      if (!row) return null;
      const next = async (): Promise<Cursor | null> =>
        at(position + 1) ?? this.#cursorIn(IDBKeyRange.upperBound(row.key, true));
      return { ...row, continue: next };
    };
    return at(0);
  }
}

const source = (store: StoreName, index?: string): RelayedSource => new RelayedSource(store, index);

/**
 * The part of `Database` that screens read with. A transaction here is no snapshot: a write can fall between two of its
 * reads, and the notice of that write then has the screen read again.
 */
const RELAYED: unknown = {
  get: (store: StoreName, query: Query) => source(store).get(query),
  getKey: (store: StoreName, query: Query) => source(store).getKey(query),
  count: (store: StoreName, query?: Query) => source(store).count(query),
  getAll: (store: StoreName, query?: Query, limit?: number) => source(store).getAll(query, limit),
  getAllKeys: (store: StoreName, query?: Query, limit?: number) => source(store).getAllKeys(query, limit),
  getFromIndex: (store: StoreName, index: string, query: Query) => source(store, index).get(query),
  getAllFromIndex: (store: StoreName, index: string, query?: Query, limit?: number) =>
    source(store, index).getAll(query, limit),
  transaction: (stores: StoreName | StoreName[]) => ({
    store: typeof stores === 'string' ? source(stores) : undefined,
    objectStore: (store: StoreName) => source(store),
  }),
};

/** Also passes the background's notices to this page's own broadcast channel, where the screens listen. */
export function openRelayedDatabase(): Database {
  const channel = openChannel();
  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender): undefined => {
    const notice = message as RelayedChanges;
    if (isOwnPage(sender) && notice.type === 'database.changed') channel.postMessage(notice.changes);
  });
  return RELAYED as Database;
}

export function isRelayed(db: Database): boolean {
  return db === RELAYED;
}
