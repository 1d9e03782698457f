import type { useMock } from './harness.ts';
import { FRIEND, TROLL } from './relating.ts';

export const NOTIFICATIONS = '/api/v1/notifications';
export const POLICY = '/api/v2/notifications/policy';
export const NOTIFICATION_REQUESTS = `${NOTIFICATIONS}/requests`;
export const CONVERSATIONS = '/api/v1/conversations';
export const PEST = 'pest@noisy.example';

export const ids = ({ body }) => body.map(({ id }) => id);

export function direct(id: string, author: string, mentions = ['member'], rest = {}) {
  return { id, author, mentions, visibility: 'direct', ...rest };
}

/** What three accounts have sent `member`. Notifications are numbered from 1. */
export const INBOX = {
  accounts: [{ acct: PEST }],
  posts: [
    { id: '200', author: 'member', text: 'Mine' },
    { id: '201', author: TROLL, text: 'A reply', replyTo: '200', mentions: ['member'] },
    direct('202', TROLL),
    direct('203', FRIEND, ['member', TROLL]),
    direct('204', FRIEND),
    direct('205', PEST),
    direct('206', TROLL),
  ],
  notifications: [
    { from: TROLL, type: 'mention', post: '201' },
    { from: TROLL, type: 'mention', post: '202' },
    { from: FRIEND, type: 'mention', post: '203' },
    { from: FRIEND, type: 'follow' },
    { from: PEST, type: 'mention', post: '205' },
    { from: TROLL, type: 'mention', post: '206', filtered: true },
    { from: TROLL, type: 'favourite', post: '200' },
  ].map((row) => ({ ...row, to: 'member' })),
};

/** The ids of `member`'s notifications, filtered ones too, and of each conversation's last post. */
export async function inboxOf({ user }: ReturnType<typeof useMock>) {
  return {
    notifications: ids(await user.get(`${NOTIFICATIONS}?include_filtered=true`)),
    conversations: (await user.get(CONVERSATIONS)).body.map(({ last_status }) => last_status.id),
  };
}

/** Has someone post to `member`, and says what became of the notification. */
export async function fateOf({ control, user }: ReturnType<typeof useMock>, author: string, rest = {}) {
  const { id } = await control('posts', { author, text: '@member@home.example Hello', ...rest });
  const { body } = await user.get(`${NOTIFICATIONS}?include_filtered=true`);
  const row = body.find(({ status }) => status?.id === id);
  if (!row) return 'drop';
  return row.filtered ? 'filter' : 'accept';
}
