import type { Account } from '../api/service.ts';
import { isOwnTarget } from '../blocks/connection.ts';
import { isSameOrSubdomain } from '../blocks/domain.ts';
import { BLUESKY_BRIDGE } from '../blocks/handle.ts';
import type { FollowLoss } from '../blocks/model.ts';
import { Failure } from '../blocks/problem.ts';
import { endsFollows, isAgreed, type Question, type Warning } from '../blocks/question.ts';
import { reachWarnings } from '../blocks/reach.ts';
import type { Action } from '../store/records.ts';
import { followsReachedBy, takeCensus } from './follow-lists.ts';
import { previewDomain, relationshipWith, serverWideLoss } from './follow-loss.ts';
import type { Job, UndoRecord } from './job.ts';
import { AFRESH } from './memo.ts';

export function refuseOwn({ session: { connection }, action: { kind, target } }: Job): void {
  if (isOwnTarget(connection, kind, target)) throw new Failure(kind === 'account' ? 'ownAccount' : 'ownServer');
}

/** What there is to warn of in a new block. */
function warningsFor({ kind, target, requested }: Action): Warning[] {
  const warnings = reachWarnings(kind, target);
  const reachesBridge = kind === 'serverDomain' ? isSameOrSubdomain(BLUESKY_BRIDGE, target) : target === BLUESKY_BRIDGE;
  if (reachesBridge && kind !== 'emailDomain') warnings.push('bridge');
  if (kind === 'account' && target === `${BLUESKY_BRIDGE}@${BLUESKY_BRIDGE}`) warnings.push('ownBridge');
  if (kind !== 'account' && requested !== undefined) warnings.unshift('otherDomain');
  return warnings;
}

async function lossFor(job: Job, account: Account | undefined): Promise<Question['loss']> {
  const { kind, target } = job.action;
  if (kind !== 'account' && kind !== 'domain') return undefined;
  const census = job.batch.urgent ? null : await takeCensus(job, job.batch.counts.waiting);
  const counted = census?.(kind, target);
  // The lists can be minutes old, so a row that costs something is worth a request of its own.
  if (counted && !endsFollows(counted)) return counted;
  const inquiry = job.batch.urgent ? job : { ...job, since: AFRESH };
  const asked = account ? (await relationshipWith(inquiry, account.id))?.loss : await previewDomain(inquiry, target);
  return asked && asked !== 'unknown' ? asked : (counted ?? 'unknown');
}

async function followsEndedBy(
  job: Job,
  loss: FollowLoss | 'unknown',
  account: Account | undefined,
): Promise<Action['lostFollows']> {
  const { kind, target } = job.action;
  if (loss === 'unknown') return followsReachedBy(job, kind, target);
  if (loss.following === 0) return [];
  if (account) return [{ id: account.id, handle: account.handle }];
  const listed = await followsReachedBy(job, kind, target);
  // The count is newer than the list.
  const isBehind = listed !== undefined && listed.length < loss.following && !job.batch.urgent;
  return isBehind ? followsReachedBy({ ...job, since: job.context.now() }, kind, target) : listed;
}

type Verdict = { question: Question } | { record: UndoRecord };

/**
 * Runs just before the write, however long it waited, so that the cost agreed to is the cost now.
 * Gives the question still to be asked, or else what to remember for an undo.
 */
export async function guard(job: Job, suspends: boolean, account?: Account): Promise<Verdict> {
  const { kind, target, consent } = job.action;
  const loss = await lossFor(job, account);
  const warnings = job.action.op === 'add' ? warningsFor(job.action) : [];
  if (suspends) warnings.push('suspend');
  const question: Question = { warnings, loss: endsFollows(loss) ? loss : undefined };
  if (!isAgreed(question, consent)) {
    return { question: { ...question, serverLoss: suspends ? await serverWideLoss(job, target) : undefined } };
  }

  if (suspends) return { record: { lostFollows: await followsReachedBy(job, kind, target) } };
  return { record: question.loss ? { loss, lostFollows: await followsEndedBy(job, question.loss, account) } : {} };
}
