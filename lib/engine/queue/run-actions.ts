import type { BlockApi } from '../../api/service.ts';
import { isPassing, type Problem } from '../../blocks/problem.ts';
import type { Action, Batch, Operation } from '../../store/actions.ts';
import { noteIn } from '../../store/notes.ts';
import { rulesOf } from '../../store/origins.ts';
import { keyOf } from '../../store/queries.ts';
import { apiFor, diagnose } from '../connections/session.ts';
import type { Context, Session } from '../context.ts';
import { addBlock } from './add-block.ts';
import { type Attempt, type Outcome, skipped } from './attempt.ts';
import { removeBlock, updateBlock } from './change-block.ts';
import { changeFollow } from './change-follow.ts';
import { endFollower } from './end-follower.ts';
import { settle } from './settle.ts';
import { SharedRequest } from './shared-request.ts';
import { withOriginal } from './undo.ts';

const MAX_BACKOFF = 60_000;
const MAX_LIKE_FAILURES = 8;

const OPERATIONS: Record<Operation, (attempt: Attempt) => Promise<Outcome>> = {
  add: addBlock,
  remove: removeBlock,
  update: updateBlock,
  follow: changeFollow,
  unfollow: changeFollow,
  removeFollower: endFollower,
  rejectRequest: endFollower,
};

function oldestUsableAnswer({ now }: Context, batch: Batch, action: Action<'waiting'>): number {
  // After the clock was set back, no answer would be new enough, and every row would ask again.
  if (!batch.urgent) return batch.createdAt > now() ? 0 : batch.createdAt;
  const { answerAge = 0 } = rulesOf(batch);
  return action.consent || action.problem ? now() : now() - answerAge;
}

async function tryOnce(attempt: Attempt): Promise<Outcome> {
  const { context, action } = attempt;
  if (action.undoOf && action.sentAt === undefined) {
    const undo = withOriginal(action, await context.db.get('actions', action.undoOf));
    if (!undo) return skipped('nothingToUndo');
    // A block that went along with the original's has a note of its own.
    const ended =
      action.op === 'add' && !undo.note && (await context.db.get('endedBlocks', keyOf(action, action.target)));
    attempt.action = ended ? { ...undo, note: noteIn(ended) } : undo;
  }
  const outcome = await OPERATIONS[attempt.action.op](attempt);
  return attempt.heldBack ?? outcome;
}

/** An outage is waited out for as long as it lasts. What keeps failing while the server is well is given up. */
async function isHopeless({ service, action }: Attempt, { code }: Problem): Promise<boolean> {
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

async function afterProblem(attempt: Attempt, problem: Problem): Promise<Outcome> {
  const { context, action } = attempt;
  const since = context.now();
  if (problem.code === 'signedOut') return { state: 'waiting', problem };
  if (problem.code === 'rateLimited') return { state: 'waiting', problem: { ...problem, since } };
  const mayPass = isPassing(problem) || problem.code === 'storageFull' || problem.code === 'unexpected';
  const failures = action.problem?.code === problem.code ? (action.failures ?? 0) + 1 : 1;
  if (!mayPass || (failures >= MAX_LIKE_FAILURES && (await isHopeless(attempt, problem))))
    return { state: 'failed', problem };
  const retryAt = since + Math.min(500 * 2 ** failures, MAX_BACKOFF);
  return { state: 'waiting', failures, problem: { ...problem, since, retryAt } };
}

/**
 * Tries some actions of one batch once, and stores how each went. There are several only where one request carries them
 * all. `isOutage` holds the rest of a bulk batch back on a failure.
 */
export async function runActions(
  context: Context,
  session: Session,
  batch: Batch,
  actions: Action<'waiting'>[],
  isOutage: () => boolean,
): Promise<Outcome[]> {
  const service = batch.urgent ? session.urgent : session.bulk;
  const api = apiFor(service, batch.kind);
  const shared = api.open && new SharedRequest(api.open, actions.length);

  async function runOne(action: Action<'waiting'>): Promise<Outcome> {
    // Screens must stop saying that it can be cancelled.
    if (action.problem?.code === 'held') context.announce({ about: 'queue' });
    const since = oldestUsableAnswer(context, batch, action);
    const attempt: Attempt = { context, session, service, since, batch, action, api, reserveRoom: shared?.reserveRoom };
    const through = (sharedApi: BlockApi): Promise<Outcome> =>
      tryOnce(Object.assign(attempt, { api: { ...api, ...sharedApi } }));
    const outcome = await (shared ? shared.join(through) : tryOnce(attempt)).catch(async (error: unknown) =>
      afterProblem(attempt, await diagnose(context, session, error)),
    );
    await context.inTurn(batch.urgent, () => settle(attempt, outcome, isOutage()));
    return outcome;
  }
  const tries = actions.map(runOne);
  // One that fails to be stored must not free the others to be started again while they run.
  await Promise.allSettled(tries);
  return Promise.all(tries);
}
