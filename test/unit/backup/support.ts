import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { readBackup, splitBackup } from '../../../lib/features/backup/read.ts';
import { restorePart } from '../../../lib/features/backup/restore.ts';
import { openDatabase } from '../../../lib/store/upgrade.ts';

// Each version wrote its own two files, and they are never rewritten.
export const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8');
export const BACKUP = fixture('backup-v1.json');
export const DUMP = JSON.parse(fixture('database-v1.json'));
export const MADE_AT = JSON.parse(BACKUP).createdAt;

/** All that a backup had before subscriptions. */
export const FIRST_SECTIONS = [
  'connections',
  'settings',
  'sources',
  'aliases',
  'blocks',
  'notes',
  'actions',
  'batches',
];

export const emptyDatabase = () => openDatabase(crypto.randomUUID());

/** Builds the dumped database with none of today's code, then opens it as the extension would. */
export async function dumpedDatabase(dump = DUMP) {
  const name = crypto.randomUUID();
  const old = await openDB(name, dump.version, {
    upgrade(db) {
      for (const { name: storeName, keyPath, indexes, records } of dump.stores) {
        const store = db.createObjectStore(storeName, { keyPath });
        for (const { name: indexName, keyPath: path, ...options } of indexes)
          store.createIndex(indexName, path, options);
        for (const { key, value } of records) void store.put(value, keyPath ? undefined : key);
      }
    },
  });
  old.close();
  return openDatabase(name);
}

export const without = (records, ...keys) =>
  records.map((record) => Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key))));

/** Records from before mutes and links, as today's code holds them: each connection has yet to ask for those. */
export const upgraded = (records) =>
  records.map((one) => (one.offers ? { ...one, offers: { ...one.offers, mute: 'unasked', link: 'unasked' } } : one));

/** What version 6 adds to old records, and upgrade.test.ts checks. */
const ADDED = {
  notes: ['expirySetAt', 'kept', 'loss', 'lostFollows'],
  settings: ['chosen'],
  connections: ['isRestored'],
  syncs: ['hasUncheckedNotes'],
};

/** A store's records without those additions. */
export const asBefore = (name, records) => without(records, ...(ADDED[name] ?? []));

/** Every store, under the names that backups and the dumps of versions 1 to 4 have. */
export async function contentsOf(db) {
  const stores = await Promise.all([...db.objectStoreNames].map(async (name) => [name, await db.getAll(name)]));
  const { bulkJobs, chunks, listShards, subscriptionGroups, groupMarks, overrides, subscriptions, ...rest } =
    Object.fromEntries(stores);
  return {
    ...rest,
    chores: bulkJobs,
    pieces: chunks.map(({ jobId, ...chunk }) => ({ ...chunk, choreId: jobId })),
    editions: listShards,
    pools: subscriptionGroups,
    poolMarks: groupMarks,
    lastWords: overrides,
    subscriptions: subscriptions.map(({ version, ...one }) => ({ ...one, edition: version })),
  };
}

/** `parts` stops the restore early, as closing the tab would. */
export async function restore(db, text, { now = MADE_AT, parts = Infinity } = {}) {
  const context = {
    db,
    now: () => now,
    announce: () => undefined,
    wakeAt: () => undefined,
    lastBatchTime: 0,
  };
  let paused = 0;
  for (const part of splitBackup(await readBackup(new Blob([text]))).slice(0, parts)) {
    paused += (await restorePart(context, part)).paused;
  }
  return paused;
}

export function edited(change) {
  const backup = JSON.parse(BACKUP);
  change(backup);
  return JSON.stringify(backup);
}
