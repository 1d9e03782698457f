import { type Connection, canRead } from '../../blocks/connection.ts';
import type { Kind } from '../../blocks/model.ts';
import { HOUR } from '../../blocks/time.ts';
import type { SyncState } from '../../store/records.ts';
import type { Subscription } from '../../store/subscription-records.ts';

// Where the cache may not be the whole truth.

/** A few times the usual wait for each, so that a list that is merely due is not called old. */
const OLD_AFTER = { check: HOUR, fullPass: 18 * HOUR, subscription: 72 * HOUR };

export interface ListGap {
  connection: Connection;
  kind: Kind;
  why: 'notAllowed' | 'neverRead' | 'old' | 'unreadRows';
  /** For an old list: when every row was last read. */
  readAt?: number;
}

export function gapInList(
  connection: Connection,
  kind: Kind,
  sync: SyncState | undefined,
  now: number,
): ListGap | null {
  const offer = connection.offers[kind];
  // Without the role, or on a server without the list, the user has no such blocks.
  if (!canRead(offer))
    return offer === 'noScope' || offer === 'unasked' ? { connection, kind, why: 'notAllowed' } : null;
  if (sync?.completedAt === undefined) return { connection, kind, why: 'neverRead' };
  const { completedAt, checkedAt = completedAt, problem, unread } = sync;
  const isOld = now - checkedAt > OLD_AFTER.check || now - completedAt > OLD_AFTER.fullPass;
  if (isOld || problem || connection.signedOut) return { connection, kind, why: 'old', readAt: completedAt };
  return unread ? { connection, kind, why: 'unreadRows' } : null;
}

export interface SubscriptionGap {
  subscription: Subscription;
  /** When its rows were last known to be current. Absent if it has never been read. */
  readAt?: number;
}

export function gapInSubscription(subscription: Subscription, now: number): SubscriptionGap | null {
  const { version, checkedAt = 0, failure, doubt } = subscription;
  if (!version) return { subscription };
  if (doubt) return { subscription, readAt: version.readAt };
  const readAt = Math.max(checkedAt, version.readAt);
  return failure || now - readAt > OLD_AFTER.subscription ? { subscription, readAt } : null;
}
