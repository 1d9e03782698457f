import type { Connection } from '../blocks/connection.ts';
import type { Action, Batch, Draft, RowControl, WriteRequest } from './actions.ts';
import { BUNDLE, BUNDLES_AT_ONCE, type Bundle, bundleOf } from './bundle.ts';
import type { Alias, CachedBlock, ImportSource, ListKey, Note, Settings } from './records.ts';
import type { LastWord, Pool, PoolMarks, Shard, Subscription } from './subscription-records.ts';

/** The records that one transaction of bulk work may write. A click waits for one such transaction at most. */
export const PIECE = 40;
/** The rows that one message or one read of bulk work may carry. */
export const LOAD = 10 * PIECE;

/** Where more rows go in something that is handed over in several steps. */
export interface Stage {
  id: string;
  /** How many rows it must hold already. */
  position: number;
}

/** Until it is accepted, nothing shows it and it may be thrown away. From then on it is sure to be finished. */
interface Staged {
  size: number;
  touchedAt: number;
  isAccepted?: boolean;
}

export interface BatchChore extends Staged, ListKey {
  type: 'batch';
  id: string;
  batchId?: string;
  /** How many of its rows are actions by now. */
  unpacked?: number;
  /** Clicks on this list since it was begun, which overtake rows that are not actions yet. */
  clicks: WriteRequest[];
}

export interface RestoreChore extends Staged {
  type: 'restore';
  id: string;
  restored: number;
}

export interface ControlChore {
  type: 'control';
  id: string;
  batchId: string;
  control: RowControl;
  actionIds?: string[];
}

/** Its batch is gone, and its actions are to follow. */
export interface ForgetChore {
  type: 'forget';
  id: string;
  batchId: string;
}

/** Work too large for one transaction. It is done a piece at a time, by whichever worker is running. */
export type Chore = BatchChore | RestoreChore | ControlChore | ForgetChore;

/** Some records of a backup: few enough for one message. */
export interface BackupPart {
  connections?: Connection[];
  settings?: Settings[];
  sources?: ImportSource[];
  aliases?: Alias[];
  blocks?: CachedBlock[];
  notes?: Note[];
  actions?: Action[];
  batches?: Batch[];
  lastWords?: LastWord[];
  poolMarks?: PoolMarks[];
  editions?: Shard[];
  subscriptions?: Subscription[];
  pools?: Pool[];
}

/** Staged rows, as one record, which is far quicker to store than a record for each. */
export interface Piece {
  choreId: string;
  position: number;
  bundle?: Bundle;
  /** In place of `bundle`, in a piece that an older version staged. */
  drafts?: Draft[];
  part?: BackupPart;
}

export function bundleIn({ bundle, drafts = [] }: Piece): Bundle {
  return bundle ?? bundleOf(drafts);
}

export function* slices<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** How a batch is handed to the background: all but its last few requests go ahead, a message to each slice. */
export function splitForHandover<Row>(requests: Row[]): { ahead: Row[][]; last: Row[] } {
  return { ahead: [...slices(requests.slice(0, -PIECE), BUNDLE * BUNDLES_AT_ONCE)], last: requests.slice(-PIECE) };
}

export function bundlesOf(requests: WriteRequest[]): Bundle<WriteRequest>[] {
  return Array.from(slices(requests, BUNDLE), (some) => bundleOf(some));
}

export function wholeChore(choreId: string): IDBKeyRange {
  return IDBKeyRange.bound([choreId], [choreId, []]);
}
