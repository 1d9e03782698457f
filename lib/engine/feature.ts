import type { Block } from '../blocks/model.ts';
import type { Action, Batch, Progress, Submission } from '../store/actions.ts';
import type { BulkJob } from '../store/bulk-jobs.ts';
import { type Database, type StoreName, type Writing, write } from '../store/database.ts';
import type { ListKey } from '../store/records.ts';

/** A write that the queue means to send. */
export interface PendingWrite {
  batch: Batch;
  action: Action<'waiting'>;
  /** The block that it would edit or lift. */
  current?: Block;
  /** Each write is checked before the guards run, and again as it leaves. */
  isLeaving: boolean;
}

/** A write that has passed every guard, and leaves next. */
export interface LeavingWrite extends Omit<PendingWrite, 'isLeaving'> {
  /** The oldest of the session's remembered answers that will do for it. */
  since: number;
}

/** What the queue or a sync has changed in one list. */
export interface ListChange extends ListKey {
  targets: string[];
  /** Those of the targets whose block has left the cache. */
  removed: string[];
  /** The try that found this, if it came from the queue. */
  write?: { batch: Batch; action: Action };
}

export type BulkJobRunners = { [Type in BulkJob['type']]?: (job: Extract<BulkJob, { type: Type }>) => Promise<void> };

/** All the ways in which a feature takes part in the engine's work. One that is given `tx` runs in the engine's own transaction. */
export interface Feature<Name extends StoreName = StoreName> {
  /** What those transactions must open for it. */
  stores?: Name[];
  /** If it throws, the batch is not stored. */
  onBatchStored?(tx: Writing<Name>, batch: Batch, submission: Submission): Promise<void>;
  /** Gives the way that the action ends, if it must not be sent. */
  checkWrite?(write: PendingWrite): Promise<Progress | undefined>;
  /** The write waits for this, so it must be quick. It cannot stop the write, even by failing. */
  beforeWrite?(write: LeavingWrite): Promise<void>;
  onListChanged?(tx: Writing<Name>, change: ListChange): Promise<void>;
  /** Gives the batches that it still has to read, which then stay. */
  onHistoryCleared?(tx: Writing<Name>): Promise<string[]>;
  /** What has waited for a token can go on. */
  onSignedIn?(connectionId: string): void;
  /** The connection's last chance to use its token. Signing out goes on even if this fails. */
  beforeSignOut?(connectionId: string): Promise<unknown>;
  bulkJobs?: BulkJobRunners;
  /** Work of its own, which starts at each wake-up. */
  scheduler?: { startDue(): Promise<void>; idle(): Promise<void> };
}

/** Calls each feature in turn, in a transaction. */
export type EachFeature = <Result>(
  call: (feature: Feature, tx: Writing<StoreName>) => Promise<Result> | undefined,
) => Promise<(Result | undefined)[]>;

/** As `write`, for a transaction that features take part in. */
export function writeWithFeatures<Name extends StoreName, Result>(
  { db, features }: { db: Database; features: Feature[] },
  stores: readonly Name[],
  work: (tx: Writing<Name>, eachFeature: EachFeature) => Promise<Result>,
): Promise<Result> {
  const all = new Set([...stores, ...features.flatMap((feature) => feature.stores ?? [])]);
  return write(db, [...all], (tx) =>
    work(tx, async (call) => {
      const results = [];
      for (const feature of features) results.push(await call(feature, tx));
      return results;
    }),
  );
}
