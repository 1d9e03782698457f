import { describe, expect, test } from 'vitest';
import { DIALECTS, invalid, useMock } from './harness.ts';
import { direct, fateOf, inboxOf, NOTIFICATIONS, POLICY } from './inbox.ts';
import { FRIEND, TROLL } from './relating.ts';

const DEFAULTS = {
  for_not_following: 'accept',
  for_not_followers: 'accept',
  for_new_accounts: 'accept',
  for_private_mentions: 'filter',
  for_limited_accounts: 'filter',
  for_bots: 'accept',
  summary: { pending_requests_count: 0, pending_notifications_count: 0 },
};
const [YOUNG, MONTH_OLD, BOT, OLD_FAN, NEW_FAN] = ['young', 'month', 'bot', 'oldfan', 'newfan'].map(
  (name) => `${name}@a.example`,
);
const LIMITED = 'someone@sub.limited.example';
/** Followed by `member`, and otherwise everything that a policy looks for. */
const FOLLOWED = 'followed@limited.example';
const PEOPLE = {
  accounts: [
    { acct: YOUNG, createdAt: '29 days ago' },
    { acct: MONTH_OLD, createdAt: '31 days ago' },
    { acct: BOT, bot: true },
    { acct: FOLLOWED, bot: true, createdAt: '1 day ago' },
    ...[OLD_FAN, NEW_FAN, LIMITED].map((acct) => ({ acct })),
  ],
  follows: [
    { from: 'member', to: FOLLOWED },
    { from: OLD_FAN, to: 'member', createdAt: '73 hours ago' },
    { from: NEW_FAN, to: 'member', createdAt: '71 hours ago' },
  ],
  serverDomainBlocks: [{ domain: 'limited.example', severity: 'silence' }],
  posts: [
    { id: '200', author: 'member' },
    direct('201', 'member', [TROLL]),
    direct('202', TROLL, ['member'], { replyTo: '201' }),
  ],
};
const PRIVATE = { visibility: 'direct' };
const QUOTE = { text: 'Look', quotes: '200' };

describe.each(DIALECTS)('the notification policy, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, control } = mock;

  test.each(['PATCH', 'PUT'])('%s changes only the fields sent, and only for that user', async (method) => {
    expect((await user.get(POLICY)).body).toEqual(DEFAULTS);
    await user.call(method, POLICY, { json: { for_bots: 'drop' } });
    const changed = { ...DEFAULTS, for_bots: 'drop', for_new_accounts: 'filter' };
    expect((await user.call(method, POLICY, { json: { for_new_accounts: 'filter', other: 1 } })).body).toEqual(changed);
    expect([(await user.get(POLICY)).body, (await mock.admin.get(POLICY)).body]).toEqual([changed, DEFAULTS]);
  });

  test.each(['nonsense', '', null, true])('the value %j is refused, and nothing changes', async (value) => {
    expect(await user.put(POLICY, { for_not_following: 'drop', for_bots: value })).toMatchObject(
      invalid('for_bots must be accept, filter or drop'),
    );
    expect((await user.get(POLICY)).body).toEqual(DEFAULTS);
  });

  test('another origin may send PATCH', async () => {
    const headers = { origin: 'https://app.example', 'access-control-request-method': 'PATCH' };
    const answer = await mock.anyone.call('OPTIONS', POLICY, { headers });
    expect(answer.headers['access-control-allow-methods']).toContain('PATCH');
  });

  test.each([
    [{}, TROLL, {}, 'accept'],
    [{}, TROLL, QUOTE, 'accept'],
    [{}, MONTH_OLD, PRIVATE, 'filter'],
    [{}, TROLL, { ...PRIVATE, replyTo: '202' }, 'accept'],
    [{}, MONTH_OLD, { ...PRIVATE, replyTo: '202' }, 'filter'],
    [{}, TROLL, { ...PRIVATE, replyTo: '200' }, 'filter'],
    [{}, LIMITED, {}, 'filter'],
    [{ forNotFollowing: 'filter' }, OLD_FAN, {}, 'filter'],
    [{ forNotFollowing: 'drop' }, TROLL, QUOTE, 'drop'],
    [{ forNotFollowers: 'filter' }, OLD_FAN, {}, 'accept'],
    [{ forNotFollowers: 'filter' }, NEW_FAN, {}, 'filter'],
    [{ forNotFollowers: 'filter' }, FOLLOWED, {}, 'filter'],
    [{ forNewAccounts: 'filter' }, YOUNG, {}, 'filter'],
    [{ forNewAccounts: 'filter' }, MONTH_OLD, {}, 'accept'],
    [{ forNewAccounts: 'filter' }, 'unheard@of.example', {}, 'filter'],
    [{ forBots: 'drop' }, BOT, {}, 'drop'],
    [{ forBots: 'drop' }, TROLL, {}, 'accept'],
    [{ forNotFollowing: 'filter', forNewAccounts: 'drop' }, YOUNG, {}, 'drop'],
    [{ forNotFollowing: 'drop', forNewAccounts: 'drop', forBots: 'drop' }, FOLLOWED, PRIVATE, 'accept'],
    [{ forNotFollowing: 'drop' }, 'moderator', {}, 'accept'],
    [{ forNotFollowing: 'drop' }, 'moderator', QUOTE, 'drop'],
  ])('under %j, a post by %s with %j meets %s', async (policy, author, rest, fate) => {
    await mock.extend({ ...PEOPLE, notificationPolicies: [{ owner: 'member', ...policy }] });
    expect(await fateOf(mock, author, rest)).toBe(fate);
  });

  const against = (target, rest = {}) => [{ by: 'member', target, ...rest }];

  test.each([
    [{ accountBlocks: against(TROLL) }, TROLL, {}, 'drop'],
    [{ mutes: against(TROLL) }, TROLL, QUOTE, 'drop'],
    [{ mutes: against(TROLL, { notifications: false }) }, TROLL, {}, 'accept'],
    [{ domainBlocks: [{ by: 'member', domain: 'noisy.example' }] }, TROLL, {}, 'drop'],
    [{ domainBlocks: [{ by: 'member', domain: 'friendly.example' }] }, FRIEND, {}, 'accept'],
    [{ accountBlocks: against(TROLL) }, FRIEND, { replyTo: '101' }, 'drop'],
    [{ mutes: against(TROLL) }, FRIEND, { mentions: [TROLL] }, 'drop'],
    [{ mutes: against(TROLL), notificationExemptions: [{ to: 'member', from: TROLL }] }, TROLL, {}, 'drop'],
    [{}, 'member', {}, 'drop'],
    [{}, 'stranger@far.example', {}, 'accept'],
  ])('with %j, a post by %s with %j meets %s', async (state, author, rest, fate) => {
    await mock.extend({ ...PEOPLE, ...state });
    expect(await fateOf(mock, author, rest)).toBe(fate);
  });

  test('a change affects only later posts, and a timed mute drops none once it has ended', async () => {
    await mock.extend({ mutes: against(TROLL, { expiresAt: new Date(Date.now() + 60_000).toISOString() }) });
    await control('clock', { offsetMs: 120_000 });
    expect(await fateOf(mock, TROLL)).toBe('accept');
    await user.put(POLICY, { for_not_following: 'filter' });
    expect([await fateOf(mock, TROLL), (await user.get(NOTIFICATIONS)).body.length]).toEqual(['filter', 1]);
  });

  test('private mentions that are accepted share their thread’s conversation', async () => {
    const post = (rest) => control('posts', { author: FRIEND, text: '', mentions: ['member'], ...PRIVATE, ...rest });
    const reply = await post({ replyTo: (await post({})).id });
    const apart = await post({});
    await post({ author: TROLL });
    expect((await inboxOf(mock)).conversations).toEqual([apart.id, reply.id]);
  });
});
