import type { Account } from '../../api/service.ts';
import { isOwnTarget } from '../../blocks/connection.ts';
import { isSameOrSubdomain } from '../../blocks/domain.ts';
import { BLUESKY_BRIDGE } from '../../blocks/handle.ts';
import type { FollowLoss } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { endsFollows, isAgreed, type Question, type Warning } from '../../blocks/question.ts';
import { reachWarnings } from '../../blocks/reach.ts';
import type { Action, Batch } from '../../store/records.ts';
import { AFRESH } from '../connections/memo.ts';
import { followsReachedBy, takeCensus } from './follow-lists.ts';
import type { Inquiry } from './follow-loss.ts';
import { previewDomain, relationshipWith, serverWideLoss } from './follow-loss.ts';

/** A write that is about to leave. */
export interface Proposal extends Inquiry {
  batch: Batch;
  action: Action;
}

/** What undo will need to know of a write. */
export type UndoRecord = Pick<Action, 'before' | 'loss' | 'lostFollows'>;

export function refuseOwn({ session: { connection }, action: { kind, target } }: Proposal): void {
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

async function lossFor(proposal: Proposal, account: Account | undefined): Promise<Question['loss']> {
  const { kind, target } = proposal.action;
  if (kind !== 'account' && kind !== 'domain') return undefined;
  const census = proposal.batch.urgent ? null : await takeCensus(proposal, proposal.batch.counts.waiting);
  const counted = census?.(kind, target);
  // The lists can be minutes old, so a row that costs something is worth a request of its own.
  if (counted && !endsFollows(counted)) return counted;
  const inquiry = proposal.batch.urgent ? proposal : { ...proposal, since: AFRESH };
  const asked = account ? (await relationshipWith(inquiry, account.id))?.loss : await previewDomain(inquiry, target);
  return asked && asked !== 'unknown' ? asked : (counted ?? 'unknown');
}

async function followsEndedBy(
  proposal: Proposal,
  loss: FollowLoss | 'unknown',
  account: Account | undefined,
): Promise<Action['lostFollows']> {
  const { kind, target } = proposal.action;
  if (loss === 'unknown') return followsReachedBy(proposal, kind, target);
  if (loss.following === 0) return [];
  if (account) return [{ id: account.id, handle: account.handle }];
  const listed = await followsReachedBy(proposal, kind, target);
  // The count is newer than the list.
  const isBehind = listed !== undefined && listed.length < loss.following && !proposal.batch.urgent;
  return isBehind ? followsReachedBy({ ...proposal, since: proposal.context.now() }, kind, target) : listed;
}

type Verdict = { question: Question } | { record: UndoRecord };

/**
 * Runs just before the write, however long it waited, so that the cost agreed to is the cost now.
 * Gives the question still to be asked, or else what to remember for an undo.
 */
export async function guard(proposal: Proposal, suspends: boolean, account?: Account): Promise<Verdict> {
  const { kind, target, consent } = proposal.action;
  const loss = await lossFor(proposal, account);
  const warnings = proposal.action.op === 'add' ? warningsFor(proposal.action) : [];
  if (suspends) warnings.push('suspend');
  const question: Question = { warnings, loss: endsFollows(loss) ? loss : undefined };
  if (!isAgreed(question, consent)) {
    return { question: { ...question, serverLoss: suspends ? await serverWideLoss(proposal, target) : undefined } };
  }

  if (suspends) return { record: { lostFollows: await followsReachedBy(proposal, kind, target) } };
  return { record: question.loss ? { loss, lostFollows: await followsEndedBy(proposal, question.loss, account) } : {} };
}
