import { recordRequests } from '../mastodon/notifications/requests.ts';
import { isInAudience } from '../mastodon/posts/visibility.ts';
import type { NotificationType } from '../state/enums.ts';
import type { Instance } from '../state/instance.ts';
import type { Notification } from '../state/records.ts';
import { InputError } from '../validate.ts';
import { eachRow, found } from './places.ts';
import { account, freeId, user } from './references.ts';
import type { MastodonLayer } from './schema.ts';
import { dated } from './times.ts';

/** Who wrote the post that a notification is about, if it is about one. */
const AUTHOR: Record<NotificationType, 'from' | 'to' | null> = {
  mention: 'from',
  quote: 'from',
  reblog: 'to',
  favourite: 'to',
  follow: null,
  follow_request: null,
};

export function loadNotifications(db: Instance, layer: MastodonLayer, today: string): void {
  const loaded: Notification[] = [];
  eachRow('mastodon.notifications', layer.notifications, (row) => {
    const to = user(db, 'to', row.to);
    const from = account(db, 'from', row.from);
    const post = row.post ? found('post', row.post, db.posts.get(row.post)) : null;
    const table = db.notifications.of(to);
    const id = freeId(db, 'notifications', table, row.id);
    const createdAt = dated(row.createdAt ?? (post?.author === from ? post.createdAt : undefined), today);
    const notification = table.add({ ...row, id, to, from, post, createdAt });
    checkPost(db, notification);
    loaded.push(notification);
  });
  if (!layer.notificationRequests) recordRequests(db, loaded);
}

function checkPost(db: Instance, notification: Notification): void {
  const { type, post, to } = notification;
  const side = AUTHOR[type];
  if (!side) {
    if (post) throw new InputError(`post: a ${type} has none`);
    return;
  }
  if (!post) throw new InputError(`post: a ${type} needs one`);
  if (post.author !== notification[side]) throw new InputError(`post: "${post.id}" is not by the account in "${side}"`);
  if (type === 'mention' && post.visibility === 'direct' && !isInAudience(db, to, post)) {
    throw new InputError(`post: "${post.id}" is direct, and does not mention the account in "to"`);
  }
}
