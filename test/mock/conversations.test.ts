import { describe, expect, test } from 'vitest';
import { DIALECTS, SERVER_DOMAINS, useMock } from './harness.ts';
import { CONVERSATIONS, direct, INBOX, inboxOf } from './inbox.ts';
import { FRIEND, TROLL } from './relating.ts';

const summary = ({ body }) =>
  body.map(({ last_status, accounts, unread }) => [last_status.id, accounts.map(({ acct }) => acct), unread]);

describe.each(DIALECTS)('conversations, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin } = mock;

  test('there is a row for each user, thread and set of participants', async () => {
    await mock.extend({
      posts: [
        direct('1', TROLL),
        direct('2', 'member', [TROLL], { replyTo: '1' }),
        direct('3', TROLL, ['member', 'admin'], { replyTo: '2' }),
        direct('4', TROLL, [], { text: 'Another thread, @member@home.example' }),
        direct('5', 'member', []),
        { id: '6', author: FRIEND, visibility: 'private', mentions: ['member'] },
      ],
    });
    expect(summary(await user.get(CONVERSATIONS))).toEqual([
      ['5', ['member'], false],
      ['4', [TROLL], true],
      ['3', ['admin', TROLL], true],
      ['2', [TROLL], false],
    ]);
    expect(summary(await admin.get(CONVERSATIONS))).toEqual([['3', ['member', TROLL], true]]);
  });

  test('a filtered mention makes none, and a suspended sender’s stay', async () => {
    await mock.extend(INBOX);
    await admin.post(SERVER_DOMAINS, { domain: 'noisy.example', severity: 'suspend' });
    expect((await inboxOf(mock)).conversations).toEqual(['205', '204', '203', '202']);
  });

  test.each([
    ['blocks', { accountBlocks: [{ by: 'member', target: TROLL }] }, 0],
    ['mutes', { mutes: [{ by: 'member', target: TROLL }] }, 0],
    ['mutes without notifications', { mutes: [{ by: 'member', target: TROLL, notifications: false }] }, 1],
  ])('a scenario in which the user %s the author', async (_, standing, rows) => {
    await mock.extend({ ...standing, posts: [direct('1', TROLL)] });
    expect((await user.get(CONVERSATIONS)).body).toHaveLength(rows);
  });

  test('cursors are the ids of last posts, with every digit kept', async () => {
    const id = (n) => `11000000000000000${n}`;
    await mock.extend({
      posts: [
        direct(id(1), TROLL),
        direct(id(2), FRIEND),
        direct(id(3), FRIEND),
        direct(id(4), TROLL, ['member'], { replyTo: id(1) }),
      ],
    });
    const first = await user.get(`${CONVERSATIONS}?limit=2`);
    const link = (cursor) => `${mock.url}${CONVERSATIONS}?limit=2&${cursor}`;
    expect(first.body.map((row) => row.id)).toEqual(['1', '3']);
    expect(first.links).toEqual({ next: link(`max_id=${id(3)}`), prev: link(`min_id=${id(4)}`) });
    const second = await user.get(first.links.next);
    expect([summary(second), second.links]).toEqual([[[id(2), [FRIEND], true]], { prev: link(`min_id=${id(2)}`) }]);
  });

  test('a listed row keeps its id and `unread`', async () => {
    await mock.extend({
      posts: [direct('1', TROLL)],
      conversations: [{ id: 9, owner: 'member', posts: ['1'], unread: false }],
    });
    expect((await user.get(CONVERSATIONS)).body).toMatchObject([{ id: '9', unread: false }]);
  });
});
