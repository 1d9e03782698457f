import type { Relationship } from '../../blocks/model.ts';
import { Failure, nullOn, type ProblemCode } from '../../blocks/problem.ts';
import { type FollowerOperation, isAboutFollower } from '../../store/actions.ts';
import { relationshipInBatch } from '../guards/batch-relationships.ts';
import { type Attempt, NOT_SENT, type Outcome, skipped } from './attempt.ts';
import { checkWrite } from './check-write.ts';
import { send } from './send.ts';

const TO_END: Record<FollowerOperation, { stands(relationship: Relationship): boolean; otherwise: ProblemCode }> = {
  removeFollower: { stands: ({ loss }) => loss.followers > 0, otherwise: 'notFollower' },
  rejectRequest: { stands: ({ hasAsked }) => hasAsked === true, otherwise: 'noRequest' },
};

/** Removes a follower or rejects a request. Mastodon answers a removal alike for anyone, so it is looked for first. */
export async function endFollower(attempt: Attempt): Promise<Outcome> {
  const { op, remoteId, sentAt, withdrawn } = attempt.action;
  const { follows, relationship } = attempt.service;
  if (!follows || !remoteId || !isAboutFollower(op)) throw new Failure('notOffered');
  const { stands, otherwise } = TO_END[op];
  const isFirstTry = sentAt === undefined;
  const found = (isFirstTry && (await relationshipInBatch(attempt))) || (await relationship(remoteId));
  // A request that has become a follow was accepted in another app.
  if (!stands(found)) return isFirstTry || found.loss.followers > 0 ? skipped(otherwise) : { state: 'done' };
  if (withdrawn) return { state: 'cancelled' };
  const refusal = await checkWrite(attempt);
  if (refusal) return refusal;

  const sending = send(attempt, {}, () => follows[op](remoteId)).then((sent) => sent !== null);
  const wasSent = await sending.catch(nullOn('notFound'));
  if (wasSent !== null) return wasSent ? { state: 'done' } : NOT_SENT;
  // A 404 is for a request that has just gone, or for a route that the server lacks.
  if (stands(await relationship(remoteId))) throw new Failure('notFound');
  return skipped(otherwise);
}
