import type { Instance } from '../state/instance.ts';
import type { Account, Follow, ServerDomainBlock } from '../state/records.ts';

/** A user's follows with one host, or with local accounts if `domain` is null. Requests are not among them. */
export function followsWith(
  db: Instance,
  user: Account,
  domain: string | null,
): Record<'following' | 'followers', Follow[]> {
  return {
    following: db.following.of(user).rows.filter(({ to }) => to.domain === domain),
    followers: db.followers.of(user).rows.filter(({ from }) => from.domain === domain),
  };
}

/**
 * The job after a user's domain block. It does not ask whether the block stands, and spares the user's requests to
 * follow, notification requests and conversations.
 */
export function severFromUser(db: Instance, user: Account, domain: string, endsOwnFollows: boolean): void {
  db.notifications.peek(user)?.removeWhere(({ from }) => from.domain === domain);
  for (const sender of db.notificationExemptions.of(user)) {
    if (sender.domain === domain) db.notificationExemptions.delete(user, sender);
  }
  const { following, followers } = followsWith(db, user, domain);
  for (const follow of endsOwnFollows ? [...following, ...followers] : followers) db.endFollow(follow);
  for (const request of db.followRequests.of(user).rows.filter(({ from }) => from.domain === domain)) {
    db.endRequest(request);
  }
}

/** The job after a server block is made or changed. Unlike a user's, it reads the block again first. */
export function severFromServer(db: Instance, block: ServerDomainBlock): void {
  if (db.serverDomainBlocks.withId(block.id)?.severity !== 'suspend') return;
  const isCovered = (account: Account): boolean =>
    `.${account.domain}`.endsWith(`.${block.domain}`) && db.isOnSuspendedDomain(account);
  for (const follow of db.following.all()) {
    if (isCovered(follow.from) || isCovered(follow.to)) db.endFollow(follow);
  }
  for (const request of db.followRequests.all()) {
    if (isCovered(request.from)) db.endRequest(request);
    if (isCovered(request.to)) db.dropFromLists(request);
  }
}
