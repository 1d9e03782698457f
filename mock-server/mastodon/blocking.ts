import type { Mock } from '../mock.ts';
import type { Instance } from '../state/instance.ts';
import type { Account } from '../state/records.ts';
import { removeRequest } from './notifications/requests.ts';

/** The blocker's own request to follow the account is left pending. */
export function blockAccount(mock: Mock, from: Account, to: Account): void {
  const db = mock.world.mastodon;
  if (from === to) return;
  db.endFollow({ from, to });
  db.endFollow({ from: to, to: from });
  db.endRequest({ from: to, to: from });
  db.notificationExemptions.delete(from, to);
  if (!db.blocks(from, to)) {
    db.accountBlocks.of(from).add({ id: db.takeId('accountBlocks'), from, to, createdAt: mock.timestamp() });
  }
  mock.jobs.add(() => clearContact(db, from, to));
}

/** The job after a block, or a mute with notifications. It does not ask whether that still stands. */
export function clearContact(db: Instance, user: Account, other: Account): void {
  removeRequest(db, { to: user, from: other });
  db.notifications.peek(user)?.removeWhere(({ from }) => from === other);
  db.conversations.peek(user)?.removeWhere(({ participants }) => participants.includes(other));
}
