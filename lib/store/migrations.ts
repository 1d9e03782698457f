import { type IDBPDatabase, type IDBPTransaction, unwrap } from 'idb';
import { rowsIn } from './bundle.ts';

// These steps meet records in older shapes, so they do not use today's types.

type Upgrading = IDBPTransaction<unknown, string[], 'versionchange'>;

const RENAMED_IN_5 = {
  chores: 'bulkJobs',
  editions: 'listShards',
  pools: 'subscriptionGroups',
  poolMarks: 'groupMarks',
  lastWords: 'overrides',
};

/** Version 4 staged a batch's rows in large bundles, and counted how many of them were actions already. */
async function copyChunks(tx: Upgrading): Promise<void> {
  const [jobs, chunks] = [tx.objectStore('bulkJobs'), tx.objectStore('chunks')];
  for await (const { value } of tx.objectStore('pieces')) {
    const { choreId: jobId, position, part, bundle, drafts = [] } = value;
    if (part) await chunks.add({ jobId, position, part });
    const rows = bundle ? rowsIn(bundle) : drafts;
    const { unpacked = 0 } = (await jobs.get(jobId)) ?? {};
    for (let at = Math.max(0, unpacked - position); at < rows.length; at += 40) {
      await chunks.add({ jobId, position: position + at, drafts: rows.slice(at, at + 40) });
    }
  }
}

/** One step for each version. A released step never changes: add another. */
export const MIGRATIONS: ((db: IDBPDatabase, tx: Upgrading) => unknown)[] = [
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
  async (db, tx) => {
    for (const [old, name] of Object.entries(RENAMED_IN_5)) unwrap(tx.objectStore(old)).name = name;
    const subscriptions = tx.objectStore('subscriptions');
    for (const { edition, ...subscription } of await subscriptions.getAll()) {
      await subscriptions.put({ ...subscription, ...(edition && { version: edition }) });
    }
    db.createObjectStore('chunks', { keyPath: ['jobId', 'position'] });
    await copyChunks(tx);
    db.deleteObjectStore('pieces');
  },
];
