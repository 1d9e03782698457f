import { Failure } from '../../blocks/problem.ts';
import { type Batch, type Draft, zeroCounts } from '../../store/actions.ts';
import { CHUNK, STAGE_SIZE, type Stage, slices } from '../../store/bulk-jobs.ts';
import { type Writing, write } from '../../store/database.ts';
import { actionFrom, isOfList } from '../../store/queries.ts';
import type { ListKey } from '../../store/records.ts';
import { openStage, stageChunks, takeChunk } from '../bulk/stage.ts';
import { type Context, newBatchId, newId } from '../context.ts';
import { isSuperseded, superseded } from './supersede.ts';
import { moveAll, type QueueWriting } from './transitions.ts';

// How a batch gets into the database: a small one at once, and a large one as chunks that are unpacked afterwards.

export const BATCH_STORES = ['actions', 'batches', 'bulkJobs', 'chunks'] as const;
export type BatchWriting = Writing<(typeof BATCH_STORES)[number]>;
export type About = Omit<Batch, 'id' | 'createdAt' | 'counts'>;

/** A batch's rows: at hand, or staged. */
export type Rows = Draft[] | Stage;

/** Stores rows out of sight. They count for nothing until their batch is stored. Gives the place for the next. */
export async function stageDrafts(context: Context, list: ListKey, from: Stage, drafts: Draft[]): Promise<Stage> {
  const { connectionId, kind } = list;
  let stage = from;
  for (const some of slices(drafts, STAGE_SIZE)) {
    const chunks = Array.from(slices(some, CHUNK), (rows) => ({ size: rows.length, drafts: rows }));
    stage = await stageChunks(context, stage, { type: 'batch', connectionId, kind, clicks: [] }, chunks);
  }
  return stage;
}

/** Makes any number of rows ready for `storeRows`. */
export async function prepareRows(context: Context, list: ListKey, drafts: Draft[]): Promise<Rows> {
  return drafts.length <= CHUNK ? drafts : stageDrafts(context, list, { id: newId(context), position: 0 }, drafts);
}

function countOperations(batch: Batch, drafts: Draft[]): void {
  const counts = batch.operations ?? {};
  for (const { op } of drafts) counts[op] = (counts[op] ?? 0) + 1;
  batch.operations = counts;
}

/** Stores a batch and its first actions in the caller's transaction. */
export async function storeBatch(
  context: Context,
  tx: QueueWriting,
  about: About,
  drafts: Draft[],
  size = drafts.length,
): Promise<Batch> {
  const batch: Batch = {
    ...about,
    id: await newBatchId(context, tx),
    createdAt: context.now(),
    counts: { ...zeroCounts(), waiting: size },
    openOn: about.connectionId,
  };
  if (size > 1) countOperations(batch, drafts);
  await Promise.all([
    tx.batches.add(batch),
    ...drafts.map((draft, at) => tx.actions.add(actionFrom(draft, batch, at))),
  ]);
  return batch;
}

/** As `storeBatch`. Staged rows are accepted as a whole by this one transaction. */
export async function storeRows(context: Context, tx: BatchWriting, about: About, rows: Rows): Promise<Batch> {
  if (Array.isArray(rows)) return storeBatch(context, tx, about, rows);
  const job = await openStage(tx, 'batch', rows);
  if (!isOfList(job, about)) throw new Failure('interrupted');
  const batch = await storeBatch(context, tx, about, [], job.size);
  await tx.bulkJobs.put({ ...job, batchId: batch.id, isAccepted: true });
  await unpack(tx, job.id);
  return (await tx.batches.get(batch.id)) ?? batch;
}

async function unpack(tx: BatchWriting, jobId: string): Promise<boolean> {
  const job = await tx.bulkJobs.get(jobId);
  if (job?.type !== 'batch') return false;
  const [batch, chunk] = await Promise.all([tx.batches.get(job.batchId ?? ''), takeChunk(tx, jobId)]);
  if (!batch || !chunk?.drafts) return true;
  const actions = chunk.drafts.map((draft, at) => actionFrom(draft, batch, chunk.position + at));
  await Promise.all(actions.map((action) => tx.actions.add(action)));
  const outdated = actions.filter((action) =>
    job.clicks.some((click) => click.target === action.target && isSuperseded(action, batch, click)),
  );
  countOperations(batch, chunk.drafts);
  await moveAll(tx, batch, outdated, superseded);
  return true;
}

/** Turns some rows of an accepted batch into actions. False once there are none. */
export function unpackNext({ db }: Context, jobId: string): Promise<boolean> {
  return write(db, [...BATCH_STORES], (tx) => unpack(tx, jobId));
}
