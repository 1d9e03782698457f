import type { Account } from '../api/service.ts';
import { isOwnTarget } from '../blocks/connection.ts';
import { isSameOrSubdomain } from '../blocks/domain.ts';
import { BLUESKY_BRIDGE } from '../blocks/handle.ts';
import { Failure } from '../blocks/problem.ts';
import { endsFollows, isAgreed, type Question, type Warning } from '../blocks/question.ts';
import { reachWarnings } from '../blocks/reach.ts';
import type { Action } from '../store/records.ts';
import { followsReachedBy, previewDomain, relationshipWith, serverWideLoss, takeCensus } from './follow-loss.ts';
import type { Job } from './job.ts';

export function refuseOwn({ session: { connection }, action: { kind, target } }: Job): void {
  if (isOwnTarget(connection, kind, target)) throw new Failure(kind === 'account' ? 'ownAccount' : 'ownServer');
}

/** What there is to warn of in a new block. */
function warningsFor({ kind, target, requested }: Action): Warning[] {
  const warnings = reachWarnings(kind, target);
  if (
    kind === 'serverDomain' ? isSameOrSubdomain(BLUESKY_BRIDGE, target) : kind === 'domain' && target === BLUESKY_BRIDGE
  )
    warnings.push('bridge');
  if (kind === 'account' && target === `${BLUESKY_BRIDGE}@${BLUESKY_BRIDGE}`) warnings.push('ownBridge');
  if (kind !== 'account' && requested !== undefined) warnings.unshift('otherDomain');
  return warnings;
}

async function lossFor(job: Job, account: Account | undefined): Promise<Question['loss']> {
  const { kind, target } = job.action;
  if (kind !== 'account' && kind !== 'domain') return undefined;
  const census = job.batch.urgent ? null : await takeCensus(job, job.batch.counts.waiting);
  if (census) return census(kind, target);
  return account ? ((await relationshipWith(job, account.id))?.loss ?? 'unknown') : previewDomain(job, target);
}

type Verdict = { question: Question } | { record: Pick<Action, 'loss' | 'lostFollows'> };

/**
 * Runs just before the write, however long it waited, so that the cost agreed to is the cost now.
 * Gives the question still to be asked, or else what to remember for an undo.
 */
export async function guard(job: Job, suspends: boolean, account?: Account): Promise<Verdict> {
  const { kind, target, consent } = job.action;
  const loss = await lossFor(job, account);
  const warnings = job.action.op === 'add' ? warningsFor(job.action) : [];
  if (suspends) warnings.push('suspend');
  const question: Question = {
    warnings,
    loss: endsFollows(loss) ? loss : undefined,
  };
  if (!isAgreed(question, consent)) {
    return { question: { ...question, serverLoss: suspends ? await serverWideLoss(job, target) : undefined } };
  }

  if (suspends) return { record: { lostFollows: await followsReachedBy(job, kind, target) } };
  if (question.loss === undefined) return { record: {} };
  if (question.loss !== 'unknown' && question.loss.following === 0) return { record: { loss, lostFollows: [] } };
  const isFollowedAccount = account !== undefined && loss !== 'unknown';
  const lostFollows = isFollowedAccount
    ? [{ id: account.id, handle: account.handle }]
    : await followsReachedBy(job, kind, target);
  return { record: { loss, lostFollows } };
}
