import { cappedCount, pendingBySender } from '../mastodon/notifications/requests.ts';
import type { Instance } from '../state/instance.ts';
import { eachRow, found, unused } from './places.ts';
import { account, freeId, threadOf, user } from './references.ts';
import type { MastodonLayer } from './schema.ts';
import { dated } from './times.ts';

/** What decides the fate of a user's later notifications, and the requests that are listed. */
export function loadPolicies(db: Instance, layer: MastodonLayer, today: string): void {
  eachRow('mastodon.notificationPolicies', layer.notificationPolicies, ({ owner, ...policy }) => {
    const holder = user(db, 'owner', owner);
    unused('owner', db.notificationPolicies.has(holder));
    db.notificationPolicies.set(holder, policy);
  });
  eachRow('mastodon.notificationExemptions', layer.notificationExemptions, ({ to, from }) => {
    db.notificationExemptions.add(user(db, 'to', to), account(db, 'from', from));
  });
  eachRow('mastodon.threadMutes', layer.threadMutes, ({ by, post }) => {
    db.threadMutes.add(user(db, 'by', by), threadOf(db, 'post', post));
  });
  loadRequests(db, layer, today);
}

function loadRequests(db: Instance, layer: MastodonLayer, today: string): void {
  const pending = new Map(db.accounts.locals.map((local) => [local, pendingBySender(db, local)]));
  eachRow('mastodon.notificationRequests', layer.notificationRequests ?? [], (row) => {
    const to = user(db, 'to', row.to);
    const from = account(db, 'from', row.from);
    const requests = db.notificationRequests.of(to);
    unused('from', requests.withKey(from.id));
    const createdAt = dated(row.createdAt, today);
    requests.add({
      id: freeId(db, 'notificationRequests', requests, row.id),
      to,
      from,
      post: row.post ? found('post', row.post, db.posts.get(row.post)) : null,
      count: row.count ?? cappedCount(pending.get(to)?.get(from)),
      createdAt,
      updatedAt: row.updatedAt ? dated(row.updatedAt, today) : createdAt,
    });
  });
}
