import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB, type StoreNames } from 'idb';
import type { Connection } from '../blocks/connection.ts';
import type { Kind } from '../blocks/model.ts';
import type { Pace } from '../blocks/pace.ts';
import type { Action, ActionState, Batch } from './actions.ts';
import type { BulkJob, Chunk } from './bulk-jobs.ts';
import type { EvidenceItem, EvidenceRecord, EvidenceSave, Gathered } from './evidence-records.ts';
import type { EndedBlock, Note } from './notes.ts';
import type {
  Alias,
  CachedBlock,
  FollowList,
  ImportSource,
  Registration,
  Secret,
  SeenPage,
  Settings,
  SyncState,
} from './records.ts';
import type { OpenImport, ReviewChoices } from './reviews.ts';
import type { Shield } from './shields.ts';
import type { GroupMarks, Shard, Subscription, SubscriptionGroup, UserOverride } from './subscription-records.ts';

export type TargetKey = [connectionId: string, kind: Kind, target: string];

export interface Schema extends DBSchema {
  connections: { key: string; value: Connection };
  secrets: { key: string; value: Secret };
  registrations: { key: string; value: Registration };
  paces: { key: string; value: Pace };
  settings: { key: 'settings'; value: Settings };
  blocks: { key: TargetKey; value: CachedBlock; indexes: { movedTo: [string, string] } };
  notes: { key: TargetKey; value: Note; indexes: { expiresAt: number } };
  endedBlocks: { key: TargetKey; value: EndedBlock };
  aliases: { key: [string, string]; value: Alias };
  batches: { key: string; value: Batch; indexes: { openOn: string } };
  actions: { key: string; value: Action; indexes: { state: [string, ActionState]; openKey: TargetKey } };
  syncs: { key: [string, Kind]; value: SyncState };
  seenPages: { key: [string, Kind, number]; value: SeenPage };
  followLists: { key: [string, FollowList['side']]; value: FollowList };
  sources: { key: TargetKey; value: ImportSource };
  bulkJobs: { key: string; value: BulkJob };
  chunks: { key: [string, number]; value: Chunk };
  subscriptions: { key: string; value: Subscription };
  listShards: { key: [string, string, number]; value: Shard };
  subscriptionGroups: { key: [string, Kind]; value: SubscriptionGroup };
  groupMarks: { key: [string, Kind]; value: GroupMarks };
  overrides: { key: TargetKey; value: UserOverride };
  reviews: { key: TargetKey; value: ReviewChoices };
  openImports: { key: string; value: OpenImport };
  importFiles: { key: string; value: Uint8Array<ArrayBuffer> };
  evidence: { key: [string, string]; value: EvidenceRecord };
  evidenceItems: { key: [string, string, string, string, string]; value: EvidenceItem };
  evidenceSaves: { key: string; value: EvidenceSave; indexes: { openOn: string } };
  gathered: {
    key: [connectionId: string, domain: string, accountId: string, id: string];
    value: Gathered;
    indexes: { readAt: number; notifiedAt: [string, number]; postId: [string, string] };
  };
  shields: { key: string; value: Shield };
}

export type Database = IDBPDatabase<Schema>;
export type StoreName = StoreNames<Schema>;
/** The stores of one transaction, by name. */
export type Writing<Name extends StoreName> = { [Store in Name]: IDBPObjectStore<Schema, [Store], Store, 'readwrite'> };

export const DATABASE_NAME = 'palisade';
export const DATABASE_VERSION = 8;

/** The database, if it is there in this version. Screens read it directly, and write only their reviews. */
export async function openIfCurrent(): Promise<Database | undefined> {
  const opening = openDB<Schema>(DATABASE_NAME, undefined, {
    // It must not be created empty.
    upgrade: (_db, _old, _new, tx) => abort(tx),
    blocking: (_current, _blocked, event) => (event.target as IDBDatabase).close(),
  });
  const db = await opening.catch((error: unknown) => {
    if ((error as DOMException).name !== 'AbortError') throw error;
    return undefined;
  });
  if (db?.version === DATABASE_VERSION) return db;
  db?.close();
  return undefined;
}

/** Throws away all that a transaction has done, if it is still running. Resolves once it has ended. */
export async function abort(tx: Pick<IDBTransaction, 'abort'> & { done: Promise<void> }): Promise<void> {
  try {
    tx.abort();
  } catch {
    // It had ended already.
  }
  await tx.done.catch(() => undefined);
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
  // If the work fails first, nothing else would handle this.
  tx.done.catch(() => undefined);
  try {
    const named: unknown = Object.fromEntries(stores.map((name) => [name, tx.objectStore(name)]));
    const result = await work(named as Writing<Name>);
    await tx.done;
    return result;
  } catch (error) {
    await abort(tx);
    throw tx.error ?? error;
  }
}

/** Deletes all of one connection's records but its history and its evidence. */
export async function deleteRecordsOf(tx: Writing<StoreName>, connectionId: string): Promise<void> {
  const single = [tx.connections, tx.secrets, tx.paces, tx.shields];
  const cached = [tx.blocks, tx.notes, tx.endedBlocks, tx.aliases, tx.syncs, tx.seenPages, tx.followLists, tx.gathered];
  const ofLists = [tx.sources, tx.listShards, tx.subscriptionGroups, tx.groupMarks, tx.overrides, tx.reviews];
  const subscriptions = (await tx.subscriptions.getAll()).filter((one) => one.connectionId === connectionId);
  const imports = (await tx.openImports.getAll()).filter(({ choices }) => choices.connectionIds.includes(connectionId));
  const saves = (await tx.evidenceSaves.getAll()).filter((one) => one.connectionId === connectionId);
  await Promise.all([
    ...saves.map(({ id }) => tx.evidenceSaves.delete(id)),
    ...imports.flatMap(({ id }) => [tx.openImports.delete(id), tx.importFiles.delete(id)]),
    ...single.map((store) => store.delete(connectionId)),
    ...[...cached, ...ofLists].map((store) => store.delete(startingWith(connectionId))),
    ...subscriptions.map(({ id }) => tx.subscriptions.delete(id)),
  ]);
}
