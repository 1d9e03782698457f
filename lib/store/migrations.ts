import { type IDBPDatabase, type IDBPTransaction, unwrap } from 'idb';
import { rowsIn } from './bundle.ts';
import { type OldRecords, upgradeNotes } from './upgrade-notes.ts';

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

async function upgradeStoredNotes(tx: Upgrading): Promise<void> {
  const names = ['blocks', 'notes', 'overrides', 'batches', 'actions'];
  const stores = await Promise.all(names.map(async (name) => [name, await tx.objectStore(name).getAll()]));
  const old: OldRecords = Object.fromEntries(stores);
  const { notes, endedBlocks, unchecked } = upgradeNotes(old);
  const [overrides, syncs] = [tx.objectStore('overrides'), tx.objectStore('syncs')];
  await Promise.all([
    ...notes.filter((note, at) => note !== old.notes[at]).map((note) => tx.objectStore('notes').put(note)),
    ...endedBlocks.map((ended) => tx.objectStore('endedBlocks').put(ended)),
    ...old.overrides
      .filter(({ said }) => said === 'kept')
      .map(({ connectionId, kind, target }) => overrides.delete([connectionId, kind, target])),
  ]);
  for (const state of await syncs.getAll()) {
    if (unchecked.some(({ connectionId, kind }) => connectionId === state.connectionId && kind === state.kind))
      await syncs.put({ ...state, hasUncheckedNotes: true });
  }
}

/** Version 5 did not tell the user's choices from what it had filled in or left behind. */
async function markChoices(tx: Upgrading): Promise<void> {
  const [connections, settings] = [
    await tx.objectStore('connections').getAll(),
    await tx.objectStore('settings').get('settings'),
  ];
  if (settings) {
    const isChosen = {
      defaultConnectionId: connections.length > 1,
      useAllConnections: settings.useAllConnections,
      warnsOfLinks: settings.warnsOfLinks !== undefined,
    };
    const chosen = Object.entries(isChosen).flatMap(([name, is]) => (is ? name : []));
    if (chosen.length > 0) await tx.objectStore('settings').put({ ...settings, chosen }, 'settings');
  }
  for (const connection of connections) {
    if (connection.signedOut && !(await tx.objectStore('secrets').getKey(connection.id)))
      await tx.objectStore('connections').put({ ...connection, isRestored: true });
  }
  const subscriptions = await tx.objectStore('subscriptions').getAll();
  for (const group of await tx.objectStore('subscriptionGroups').getAll()) {
    if (!subscriptions.some(({ connectionId, kind }) => connectionId === group.connectionId && kind === group.kind))
      await tx.objectStore('subscriptionGroups').put({ ...group, needed: 1, takes: 'mildest' });
  }
}

/** One step for each version. A released step never changes: add another, and raise `DATABASE_VERSION`. */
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
  async (db, tx) => {
    db.createObjectStore('endedBlocks', { keyPath: ['connectionId', 'kind', 'target'] });
    db.createObjectStore('reviews', { keyPath: ['connectionId', 'kind', 'name'] });
    db.createObjectStore('openImports', { keyPath: 'id' });
    db.createObjectStore('importFiles');
    await upgradeStoredNotes(tx);
    await markChoices(tx);
  },
  (db) => {
    const person = ['connectionId', 'accountId'];
    db.createObjectStore('evidence', { keyPath: person });
    db.createObjectStore('evidenceItems', { keyPath: [...person, 'group', 'remoteId', 'version'] });
    db.createObjectStore('evidenceSaves', { keyPath: 'id' }).createIndex('openOn', 'openOn');
  },
  (db, tx) => {
    const gathered = db.createObjectStore('gathered', { keyPath: ['connectionId', 'domain', 'accountId', 'id'] });
    gathered.createIndex('readAt', 'readAt');
    gathered.createIndex('notifiedAt', ['connectionId', 'finding.notification.createdAt']);
    gathered.createIndex('postId', ['connectionId', 'finding.post.id']);
    db.createObjectStore('shields', { keyPath: 'connectionId' });
    tx.objectStore('blocks').createIndex('movedTo', ['connectionId', 'movedTo']);
  },
];
