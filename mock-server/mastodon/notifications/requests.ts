import type { Jobs } from '../../jobs.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account, Notification, NotificationRequest } from '../../state/records.ts';
import { addToConversation } from '../conversations.ts';

/** Mastodon stops counting here, both a request's notifications and a user's requests. */
export const MAX_COUNTED = 100;

function makesRequest({ filtered, type }: Notification): boolean {
  return filtered && (type === 'mention' || type === 'quote');
}

/** The notifications that the user's requests stand for, oldest first, by sender. */
export function pendingBySender(db: Instance, user: Account): Map<Account, Notification[]> {
  const bySender = new Map<Account, Notification[]>();
  for (const row of db.notifications.of(user).rows.filter(makesRequest)) {
    const rows = bySender.get(row.from);
    if (rows) rows.push(row);
    else bySender.set(row.from, [row]);
  }
  return bySender;
}

/** Makes or updates a request for each filtered mention or quote among notifications that have just been stored. */
export function recordRequests(db: Instance, stored: Notification[]): void {
  const arrivals = stored.filter(makesRequest);
  const pending = new Map([...new Set(arrivals.map(({ to }) => to))].map((to) => [to, pendingBySender(db, to)]));
  for (const { to, from, post, createdAt } of arrivals) {
    const requests = db.notificationRequests.of(to);
    const latest = { post, count: cappedCount(pending.get(to)?.get(from)), updatedAt: createdAt };
    const existing = requests.withKey(from.id);
    if (existing) Object.assign(existing, latest);
    else requests.add({ id: db.takeId('notificationRequests'), to, from, createdAt, ...latest });
  }
}

export function cappedCount(rows: Notification[] = []): number {
  return Math.min(rows.length, MAX_COUNTED);
}

/** After one of the sender's notifications has gone with its post. */
export function recountRequest(db: Instance, request: NotificationRequest): void {
  request.count = cappedCount(pendingBySender(db, request.to).get(request.from));
  if (request.count === 0) removeRequest(db, request);
}

export function removeRequest(db: Instance, { to, from }: Pick<NotificationRequest, 'to' | 'from'>): void {
  db.notificationRequests.peek(to)?.remove(from.id);
}

export function acceptRequest(db: Instance, request: NotificationRequest, jobs: Jobs): void {
  const { to, from } = request;
  removeRequest(db, request);
  db.notificationExemptions.add(to, from);
  db.mergingRequests.add(to, request);
  jobs.add(() => {
    for (const row of db.notifications.of(to).rows.filter((other) => other.from === from && other.filtered)) {
      row.filtered = false;
      if (row.type === 'mention' && row.post?.visibility === 'direct') addToConversation(db, to, row.post);
    }
    db.mergingRequests.delete(to, request);
  });
}

export function dismissRequest(db: Instance, request: NotificationRequest, jobs: Jobs): void {
  removeRequest(db, request);
  jobs.add(() =>
    db.notifications.of(request.to).removeWhere(({ from, filtered }) => filtered && from === request.from),
  );
}
