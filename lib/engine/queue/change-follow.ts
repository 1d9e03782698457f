import { Failure } from '../../blocks/problem.ts';
import { UNCACHED } from '../answer-cache.ts';
import { relationshipWith } from '../guards/lookup.ts';
import { type Attempt, NOT_SENT, type Outcome, skipped } from './attempt.ts';
import { send } from './send.ts';

/** Follows again, or undoes that. Either is harmless twice, so a lost answer is looked into only after a cancel. */
export async function changeFollow(attempt: Attempt): Promise<Outcome> {
  const { op, remoteId, sentAt, withdrawn, follow = {} } = attempt.action;
  const { follows } = attempt.service;
  if (!follows || !remoteId) throw new Failure('notOffered');
  const isFollowing = op === 'follow';
  if (withdrawn) {
    const { isFollowed } = await attempt.service.relationship(remoteId);
    return { state: isFollowed === isFollowing ? 'done' : 'cancelled' };
  }
  // A follow that the user has made meanwhile is theirs, and no undo may end it.
  if (isFollowing && sentAt === undefined) {
    const relationship = await relationshipWith({ ...attempt, since: UNCACHED }, remoteId);
    if (relationship?.isFollowed) return skipped('already');
  }
  if (!isFollowing) {
    return (await send(attempt, {}, () => follows.unfollow(remoteId))) === null ? NOT_SENT : { state: 'done' };
  }

  const options = await send(attempt, {}, () => follows.follow(remoteId, follow.options));
  if (options === null) return NOT_SENT;
  const kept = { options, lists: follow.lists !== undefined && (await follows.addToLists(remoteId, follow.lists)) };
  return { state: 'done', unrestored: (['options', 'lists'] as const).filter((name) => !kept[name]) };
}
