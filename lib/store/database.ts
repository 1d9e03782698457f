import {
  type DBSchema,
  type IDBPDatabase,
  type IDBPObjectStore,
  type IDBPTransaction,
  openDB,
  type StoreNames,
} from 'idb';
import type { Connection } from '../blocks/connection.ts';
import type { Kind } from '../blocks/model.ts';
import type { Pace } from '../blocks/pace.ts';
import type { Action, ActionState, Batch } from './actions.ts';
import type { Chore, Piece } from './chores.ts';
import type {
  Alias,
  CachedBlock,
  FollowList,
  ImportSource,
  Note,
  Registration,
  Secret,
  SeenPage,
  Settings,
  SyncState,
} from './records.ts';
import type { LastWord, Pool, PoolMarks, Shard, Subscription } from './subscription-records.ts';

export type TargetKey = [connectionId: string, kind: Kind, target: string];

export interface Schema extends DBSchema {
  connections: { key: string; value: Connection };
  secrets: { key: string; value: Secret };
  registrations: { key: string; value: Registration };
  paces: { key: string; value: Pace };
  settings: { key: 'settings'; value: Settings };
  blocks: { key: TargetKey; value: CachedBlock };
  notes: { key: TargetKey; value: Note; indexes: { expiresAt: number } };
  aliases: { key: [string, string]; value: Alias };
  batches: { key: string; value: Batch; indexes: { openOn: string } };
  actions: { key: string; value: Action; indexes: { state: [string, ActionState]; openKey: TargetKey } };
  syncs: { key: [string, Kind]; value: SyncState };
  seenPages: { key: [string, Kind, number]; value: SeenPage };
  followLists: { key: [string, FollowList['side']]; value: FollowList };
  sources: { key: TargetKey; value: ImportSource };
  chores: { key: string; value: Chore };
  pieces: { key: [string, number]; value: Piece };
  subscriptions: { key: string; value: Subscription };
  editions: { key: [string, string, number]; value: Shard };
  pools: { key: [string, Kind]; value: Pool };
  poolMarks: { key: [string, Kind]; value: PoolMarks };
  lastWords: { key: TargetKey; value: LastWord };
}

export type Database = IDBPDatabase<Schema>;
export type StoreName = StoreNames<Schema>;
/** The stores of one transaction, by name. */
export type Writing<Name extends StoreName> = { [Store in Name]: IDBPObjectStore<Schema, [Store], Store, 'readwrite'> };

type Upgrading = IDBPTransaction<Schema, StoreName[], 'versionchange'>;

/** One step for each version. A released step never changes: add another. */
const MIGRATIONS: ((db: Database, tx: Upgrading) => unknown)[] = [
  (db) => {
    const list = ['connectionId', 'kind'];
    db.createObjectStore('connections', { keyPath: 'id' });
    db.createObjectStore('secrets', { keyPath: 'connectionId' });
    db.createObjectStore('registrations', { keyPath: 'key' });
    db.createObjectStore('paces');
    db.createObjectStore('settings');
    db.createObjectStore('blocks', { keyPath: [...list, 'target'] });
    db.createObjectStore('notes', { keyPath: [...list, 'target'] }).createIndex('expiresAt', 'expiresAt');
    db.createObjectStore('aliases', { keyPath: ['connectionId', 'requested'] });
    db.createObjectStore('batches', { keyPath: 'id' }).createIndex('openOn', 'openOn');
    const actions = db.createObjectStore('actions', { keyPath: 'id' });
    actions.createIndex('state', ['batchId', 'state']);
    actions.createIndex('openKey', 'openKey');
    db.createObjectStore('syncs', { keyPath: list });
    db.createObjectStore('seenPages', { keyPath: [...list, 'page'] });
    db.createObjectStore('followLists', { keyPath: ['connectionId', 'side'] });
    db.createObjectStore('sources', { keyPath: [...list, 'source'] });
  },
  async (db, tx) => {
    db.createObjectStore('chores', { keyPath: 'id' });
    db.createObjectStore('pieces', { keyPath: ['choreId', 'position'] });
    const connections = tx.objectStore('connections');
    for (const { connectionId, scopes } of await tx.objectStore('secrets').getAll()) {
      const connection = scopes && (await connections.get(connectionId));
      if (connection) await connections.put({ ...connection, scopes });
    }
  },
  async (_db, tx) => {
    const connections = tx.objectStore('connections');
    for (const connection of await connections.getAll()) {
      await connections.put({ ...connection, offers: { ...connection.offers, mute: 'unasked', link: 'unasked' } });
    }
  },
  (db) => {
    const list = ['connectionId', 'kind'];
    db.createObjectStore('subscriptions', { keyPath: 'id' });
    db.createObjectStore('editions', { keyPath: ['connectionId', 'subscriptionId', 'index'] });
    db.createObjectStore('pools', { keyPath: list });
    db.createObjectStore('poolMarks', { keyPath: list });
    db.createObjectStore('lastWords', { keyPath: [...list, 'target'] });
  },
];

/** Screens read this database directly; only the background writes to it. */
export function openDatabase(name = 'palisade'): Promise<Database> {
  return openDB<Schema>(name, MIGRATIONS.length, {
    async upgrade(db, oldVersion, _newVersion, tx) {
      for (const migrate of MIGRATIONS.slice(oldVersion)) await migrate(db, tx);
    },
    blocking: (_current, _blocked, event) => (event.target as IDBDatabase).close(),
  });
}

/** Every key that begins with these parts. An array sorts after any string or number. */
export function startingWith(...parts: string[]): IDBKeyRange {
  return IDBKeyRange.bound(parts, [...parts, []]);
}

/** Runs `work` in one transaction: all of it is stored, or none, and the first error is the one thrown. */
export async function write<Name extends StoreName, Result>(
  db: Database,
  stores: Name[],
  work: (tx: Writing<Name>) => Promise<Result>,
): Promise<Result> {
  const tx = db.transaction(stores, 'readwrite');
  const ended = tx.done.catch((error: unknown) => error);
  try {
    const named: unknown = Object.fromEntries(stores.map((name) => [name, tx.objectStore(name)]));
    const result = await work(named as Writing<Name>);
    await tx.done;
    return result;
  } catch (error) {
    try {
      tx.abort();
    } catch {
      // It had ended already.
    }
    await ended;
    throw tx.error ?? error;
  }
}
