import { Failure } from '../../blocks/problem.ts';
import { AFRESH } from '../connections/memo.ts';
import { relationshipWith } from '../guards/follow-loss.ts';
import { type Job, NOT_SENT, type Outcome, send, skipped } from './job.ts';

/** Follows again, or undoes that. Either is harmless twice, so a lost answer is looked into only after a cancel. */
export async function changeFollow(job: Job): Promise<Outcome> {
  const { op, remoteId, sentAt, withdrawn } = job.action;
  const { follows } = job.service;
  if (!follows || !remoteId) throw new Failure('notOffered');
  const isFollowing = op === 'follow';
  if (withdrawn) {
    const { loss } = await job.service.relationship(remoteId);
    return { state: loss.following > 0 === isFollowing ? 'done' : 'cancelled' };
  }
  // A follow that the user has made meanwhile is theirs, and no undo may end it.
  if (isFollowing && sentAt === undefined) {
    const relationship = await relationshipWith({ ...job, since: AFRESH }, remoteId);
    if (relationship?.loss.following) return skipped('already');
  }
  return (await send(job, {}, () => follows.setFollowing(remoteId, isFollowing))) === null
    ? NOT_SENT
    : { state: 'done' };
}
