import type { BlockApi } from '../../api/service.ts';
import { isPassing, type Problem } from '../../blocks/problem.ts';
import type { Action, Batch, Operation } from '../../store/actions.ts';
import { apiFor, diagnose } from '../connections/session.ts';
import type { Context, Session } from '../context.ts';
import { addBlock } from './add-block.ts';
import { removeBlock, updateBlock } from './change-block.ts';
import { changeFollow } from './change-follow.ts';
import { Convoy } from './convoy.ts';
import { type Job, type Outcome, skipped } from './job.ts';
import { settle } from './settle.ts';

/** How long the answers fetched as a popup opened may serve its click. */
const POPUP_ANSWERS_LIFETIME = 60_000;
const MAX_BACKOFF = 60_000;
const MAX_LIKE_FAILURES = 8;

const OPERATIONS: Record<Operation, (job: Job) => Promise<Outcome>> = {
  add: addBlock,
  remove: removeBlock,
  update: updateBlock,
  follow: changeFollow,
  unfollow: changeFollow,
};

function oldestUsableAnswer({ now }: Context, batch: Batch, action: Action<'waiting'>): number {
  if (!batch.urgent) return batch.createdAt;
  return batch.origin === 'popup' && !action.consent && !action.problem ? now() - POPUP_ANSWERS_LIFETIME : now();
}

async function attempt(job: Job): Promise<Outcome> {
  const { undoOf, sentAt } = job.action;
  if (undoOf && sentAt === undefined) {
    const original = await job.context.db.get('actions', undoOf);
    if (original?.state !== 'done') return skipped('nothingToUndo');
    const { after, loss, lostFollows } = original;
    // A block that went along with the original's has a note of its own.
    const note = original.target === job.action.target ? original.note : undefined;
    job.action = { ...job.action, expect: after?.fields, note, undone: { loss, lostFollows } };
  }
  const outcome = await OPERATIONS[job.action.op](job);
  return job.heldBack ?? outcome;
}

/** An outage is waited out for as long as it lasts. What keeps failing while the server is well is given up. */
async function isHopeless({ service, action }: Job, { code }: Problem): Promise<boolean> {
  if (code === 'unexpected') return true;
  const mayBeOwnFault = code === 'serverError' || (code === 'unavailable' && action.sentAt === undefined);
  return (
    mayBeOwnFault &&
    (await service.verify().then(
      () => true,
      () => false,
    ))
  );
}

async function afterProblem(job: Job, problem: Problem): Promise<Outcome> {
  const { context, action } = job;
  if (problem.code === 'signedOut' || problem.code === 'rateLimited') return { state: 'waiting', problem };
  const mayPass = isPassing(problem) || problem.code === 'storageFull' || problem.code === 'unexpected';
  const failures = action.problem?.code === problem.code ? (action.failures ?? 0) + 1 : 1;
  if (!mayPass || (failures >= MAX_LIKE_FAILURES && (await isHopeless(job, problem))))
    return { state: 'failed', problem };
  const retryAt = context.now() + Math.min(500 * 2 ** failures, MAX_BACKOFF);
  return { state: 'waiting', failures, problem: { ...problem, retryAt } };
}

/**
 * Tries some actions of one batch once, and stores how each went. There are several only where one request carries them
 * all. `isOutage` holds the rest of a bulk batch back on a failure.
 */
export async function carryOut(
  context: Context,
  session: Session,
  batch: Batch,
  actions: Action<'waiting'>[],
  isOutage: () => boolean,
): Promise<Outcome[]> {
  if (!batch.urgent) await context.rightOfWay.giveWay();
  const service = batch.urgent ? session.urgent : session.bulk;
  const api = apiFor(service, batch.kind);
  const convoy = api.open && new Convoy(api.open, actions.length);

  async function carryOutOne(action: Action<'waiting'>): Promise<Outcome> {
    // Screens must stop saying that it can be cancelled.
    if (action.problem?.code === 'held') context.announce({ about: 'queue' });
    const since = oldestUsableAnswer(context, batch, action);
    const job: Job = { context, session, service, since, batch, action, api };
    const through = (shared: BlockApi): Promise<Outcome> => attempt(Object.assign(job, { api: shared }));
    const outcome = await (convoy ? convoy.carry(through) : attempt(job)).catch(async (error: unknown) =>
      afterProblem(job, await diagnose(context, session, error)),
    );
    await context.rightOfWay.inTurn(batch.urgent, () => settle(job, outcome, isOutage()));
    return outcome;
  }
  const tries = actions.map(carryOutOne);
  // One that fails to be stored must not free the others to be started again while they run.
  await Promise.allSettled(tries);
  return Promise.all(tries);
}
