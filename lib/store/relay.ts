import type { Change } from './changes.ts';
import type { StoreName } from './database.ts';

/*
 * Firefox keeps the database and the broadcast channel from pages in private windows and container tabs. Such a page
 * reads through the background, and this is what passes between them.
 */

/** Every store is named, so that a new one is not handed out by oversight. */
export const IS_RELAYED: Record<StoreName, boolean> = {
  secrets: false,
  registrations: false,
  bulkJobs: false,
  chunks: false,
  reviews: false,
  openImports: false,
  importFiles: false,
  gathered: false,
  connections: true,
  paces: true,
  settings: true,
  blocks: true,
  notes: true,
  endedBlocks: true,
  aliases: true,
  batches: true,
  actions: true,
  syncs: true,
  seenPages: true,
  followLists: true,
  sources: true,
  subscriptions: true,
  listShards: true,
  subscriptionGroups: true,
  groupMarks: true,
  overrides: true,
  evidence: true,
  evidenceItems: true,
  evidenceSaves: true,
  shields: true,
};

/** `getLast` gives keys with their values, from the end backwards, and stands in for a cursor. */
export const READ_METHODS = ['get', 'getKey', 'getAll', 'getAllKeys', 'count', 'getLast'] as const;

/** An `IDBKeyRange` cannot be sent in a message. */
export interface PlainRange {
  lower?: IDBValidKey;
  upper?: IDBValidKey;
  lowerOpen: boolean;
  upperOpen: boolean;
}

export interface RelayedRead {
  type: 'database.read';
  store: StoreName;
  index?: string;
  method: (typeof READ_METHODS)[number];
  query?: PlainRange;
  limit?: number;
}

export interface RelayedChanges {
  type: 'database.changed';
  changes: Change[];
}

export interface KeyedValue {
  key: IDBValidKey;
  value: unknown;
}

/** Set to never remember history, Firefox makes the background private too, and so gives it no database. */
export class NoLastingStorage extends Error {}

export function toPlainRange(query: IDBValidKey | IDBKeyRange): PlainRange {
  const { lower, upper, lowerOpen, upperOpen } = query instanceof IDBKeyRange ? query : IDBKeyRange.only(query);
  return { lower, upper, lowerOpen, upperOpen };
}

export function toKeyRange({ lower, upper, lowerOpen, upperOpen }: PlainRange): IDBKeyRange {
  if (lower === undefined) return IDBKeyRange.upperBound(upper, upperOpen);
  if (upper === undefined) return IDBKeyRange.lowerBound(lower, lowerOpen);
  return IDBKeyRange.bound(lower, upper, lowerOpen, upperOpen);
}
