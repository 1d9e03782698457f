import { Failure } from '../../blocks/problem.ts';
import { type BatchJob, type Chunk, type RestoreJob, type Stage, wholeJob } from '../../store/bulk-jobs.ts';
import { type Writing, write } from '../../store/database.ts';
import type { ListKey } from '../../store/records.ts';
import type { Context } from '../context.ts';

/** What has not grown for this long was left by a tab that has closed, or by a worker that was stopped. */
export const STAGE_LIFETIME = 10 * 60_000;

type StagedJob = BatchJob | RestoreJob;

/** The bulk job at `stage`. It must hold just what its sender thinks, or part of a list could pass for the whole. */
export async function openStage<Type extends StagedJob['type']>(
  tx: Writing<'bulkJobs'>,
  type: Type,
  { id, position }: Stage,
): Promise<Extract<StagedJob, { type: Type }>> {
  const job = await tx.bulkJobs.get(id);
  if (job?.type !== type || !('size' in job) || job.size !== position || job.isAccepted) {
    throw new Failure('interrupted');
  }
  return job as Extract<StagedJob, { type: Type }>;
}

/** Adds chunks to a job that is not yet accepted. At position 0 it begins as `fresh`. Gives the place for the next. */
export async function stageChunks(
  context: Context,
  stage: Stage,
  fresh: Pick<RestoreJob, 'type' | 'restored'> | Pick<BatchJob, 'type' | 'clicks' | keyof ListKey>,
  chunks: ({ size: number } & Pick<Chunk, 'drafts' | 'part'>)[],
): Promise<Stage> {
  const touchedAt = context.now();
  let { id, position } = stage;
  await write(context.db, ['bulkJobs', 'chunks'], async (tx) => {
    if (position === 0) await tx.bulkJobs.add({ ...fresh, id, size: 0, touchedAt });
    const job = await openStage(tx, fresh.type, stage);
    const writes = chunks.map(({ size, ...contents }) => {
      position += size;
      return tx.chunks.add({ ...contents, jobId: id, position: position - size });
    });
    await Promise.all([...writes, tx.bulkJobs.put({ ...job, size: position, touchedAt })]);
  });
  context.wakeAt(touchedAt + STAGE_LIFETIME);
  context.announce({ about: 'queue' });
  return { id, position };
}

/** Takes the next chunk of a bulk job out of the database, and with the last, the bulk job itself. */
export async function takeChunk(tx: Writing<'bulkJobs' | 'chunks'>, jobId: string): Promise<Chunk | undefined> {
  const [chunk, next] = await tx.chunks.getAll(wholeJob(jobId), 2);
  await Promise.all([chunk && tx.chunks.delete([jobId, chunk.position]), !next && tx.bulkJobs.delete(jobId)]);
  return chunk;
}

export async function dropJob(tx: Writing<'bulkJobs' | 'chunks'>, jobId: string): Promise<void> {
  await Promise.all([tx.bulkJobs.delete(jobId), tx.chunks.delete(wholeJob(jobId))]);
}
