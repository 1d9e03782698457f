import type { Draft, RowControl, WriteRequest } from './actions.ts';
import type { BackupPart } from './backup-part.ts';
import type { ListKey } from './records.ts';

/** The records that one transaction of bulk work may write. A click waits for one such transaction at most. */
export const CHUNK = 40;
/** The records that one read of bulk work may fetch. */
export const READ_SIZE = 10 * CHUNK;
/** The rows that one message or one transaction may stage. */
export const STAGE_SIZE = CHUNK * CHUNK;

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

export interface BatchJob extends Staged, ListKey {
  type: 'batch';
  id: string;
  batchId?: string;
  /** Clicks on this list since it was begun, which supersede rows that are not actions yet. */
  clicks: WriteRequest[];
}

export interface RestoreJob extends Staged {
  type: 'restore';
  id: string;
  restored: number;
}

export interface ControlJob {
  type: 'control';
  id: string;
  batchId: string;
  control: RowControl;
  actionIds?: string[];
}

/** Its batch is gone, and its actions are to follow. */
export interface ForgetJob {
  type: 'forget';
  id: string;
  batchId: string;
}

/** Work too large for one transaction. It is done a chunk at a time, by whichever worker is running. */
export type BulkJob = BatchJob | RestoreJob | ControlJob | ForgetJob;

/** Some staged rows of a batch, or some records of a restore: as many as one transaction may write. */
export interface Chunk {
  jobId: string;
  position: number;
  drafts?: Draft[];
  part?: BackupPart;
}

export function* slices<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

export function wholeJob(jobId: string): IDBKeyRange {
  return IDBKeyRange.bound([jobId], [jobId, []]);
}
