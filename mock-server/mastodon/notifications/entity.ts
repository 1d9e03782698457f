import type { Call } from '../../http/call.ts';
import type { Instance } from '../../state/instance.ts';
import type { Notification, NotificationRequest } from '../../state/records.ts';
import { HOUR_MS } from '../../state/time.ts';
import { accountEntity, type Entity } from '../entities.ts';
import { statusEntity } from '../posts/entity.ts';

const GROUPED_TYPES = ['favourite', 'reblog', 'follow'];

/** As with its posts, the home server has an account's notifications only once it knows the account. */
export function isShown(db: Instance, { from }: Notification | NotificationRequest): boolean {
  return from.known && !db.isSuspended(from);
}

export function notificationEntity(call: Call, notification: Notification): Entity {
  const { id, type, createdAt, filtered, from, to, post } = notification;
  return {
    id: String(id),
    type,
    created_at: createdAt,
    group_key: groupKey(notification),
    ...(filtered && { filtered }),
    account: accountEntity(call, from),
    ...(post && { status: statusEntity(call, post, to) }),
  };
}

export function requestEntity(call: Call, request: NotificationRequest): Entity {
  const { id, createdAt, updatedAt, count, from, to, post } = request;
  return {
    id: String(id),
    created_at: createdAt,
    updated_at: updatedAt,
    notifications_count: String(count),
    account: accountEntity(call, from),
    last_status: post && statusEntity(call, post, to),
  };
}

function groupKey({ id, type, filtered, post, createdAt }: Notification): string {
  if (filtered || !GROUPED_TYPES.includes(type)) return `ungrouped-${id}`;
  const hour = Math.floor(Date.parse(createdAt) / HOUR_MS);
  return post ? `${type}-${post.id}-${hour}` : `${type}-${hour}`;
}
