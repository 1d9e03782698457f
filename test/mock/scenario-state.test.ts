import { expect, test } from 'vitest';
import { EMAIL_DOMAINS, SERVER_DOMAINS, useMock } from './harness.ts';
import { ACCOUNTS, accts, FRIEND, REQUESTS, relating, TROLL } from './relating.ts';

const mock = useMock({ dialect: 'current', scenario: 'demo' });
const { user, admin, control } = mock;

test('demo has a pending request, and a listed follow with boosts off', async () => {
  const { relationship, listsOf } = relating(mock);
  expect(accts(await user.get(REQUESTS))).toContain('newcomer@polite.localhost');
  expect(await relationship('potter@crafts.localhost')).toMatchObject({ following: true, showing_reblogs: false });
  expect(await listsOf('potter@crafts.localhost')).toEqual(['Makers']);
});

test('requests, options, lists, moves and dead domains are saved, and load back', async () => {
  const added = {
    unreachableDomains: ['down.example'],
    followRequests: [{ from: 'member', to: TROLL, reblogs: false, notify: true, languages: ['fr'] }],
    lists: [{ owner: 'member', title: 'Mixed', repliesPolicy: 'none', exclusive: true, accounts: [TROLL, FRIEND] }],
    serverDomainBlocks: [{ domain: 'blank.example', severity: null }],
  };
  const mover = { acct: 'old@down.example', locked: true, moved: FRIEND };
  await mock.extend({ ...added, accounts: [mover] });
  const state = await control('state');
  expect(state.mastodon).toMatchObject(added);
  expect(state.mastodon.accounts.at(-1)).toMatchObject(mover);
  await control('state', state, 'PUT');
  expect(await control('state')).toEqual(state);
});

test('demo has rules and a pile-on’s favourites and boosts, but no mutes or filters', async () => {
  expect((await control('state')).mastodon).toMatchObject({
    rules: { length: 3 },
    mutes: [],
    filters: [],
    reports: [],
  });
  expect(accts(await user.get('/api/v1/statuses/202/favourited_by'))).toContain('baker@friendly.localhost');
  expect(accts(await user.get('/api/v1/statuses/202/reblogged_by'))).toContain('heckler@noisy.localhost');
});

test('mutes, filters, rules, reports and reactions are saved with their defaults, and load back', async () => {
  const added = {
    mutes: [{ by: 'member', target: TROLL, notifications: false, expiresAt: '2999-01-01T00:00:00.000Z' }],
    filters: [{ owner: 'member', title: 'a', keywords: [{ id: 8, keyword: 'b' }] }],
    rules: [{ id: 4, text: 'c' }],
    reports: [{ by: 'member', target: TROLL, posts: ['101', '502'], rules: [4] }],
  };
  const post = { id: '500', author: 'admin', boostedBy: FRIEND, alsoBoostedBy: [TROLL], favouritedBy: [TROLL] };
  await mock.extend({ ...added, posts: [post] });
  const state = await control('state');
  expect(state.mastodon).toMatchObject(added);
  expect(state.mastodon).toMatchObject({
    posts: [{}, {}, post],
    filters: [{ action: 'warn', context: { length: 5 }, expiresAt: null, keywords: [{ wholeWord: true }] }],
    reports: [{ category: 'violation', comment: '', forward: false }],
  });
  await control('state', state, 'PUT');
  expect(await control('state')).toEqual(state);
  expect((await user.post('/api/v2/filters/1/keywords', { keyword: 'd' })).body.id).toBe('9');
});

test('ages, policies, requests, exemptions and thread mutes are saved, and load back', async () => {
  const added = {
    notificationPolicies: [{ owner: 'member', forBots: 'drop' }],
    notificationRequests: [{ id: 9, to: 'member', from: TROLL, post: '101', count: 3 }],
    notificationExemptions: [{ to: 'member', from: FRIEND }],
    threadMutes: [{ by: 'member', post: '101' }],
  };
  const bot = { acct: 'bot@a.example', bot: true, createdAt: '2020-05-06T07:08:09.000Z' };
  await mock.extend({ ...added, accounts: [bot] });
  const state = await control('state');
  expect(state.mastodon).toMatchObject(added);
  await control('state', state, 'PUT');
  expect(await control('state')).toEqual(state);
  expect((await user.get(`${ACCOUNTS}/lookup?acct=${bot.acct}`)).body).toMatchObject({
    bot: true,
    created_at: '2020-05-06T00:00:00.000Z',
  });
});

test.each([
  ['90 seconds ago', 90_000],
  ['20 minutes ago', 1_200_000],
  ['1 hour ago', 3_600_000],
  ['3 days ago', 259_200_000],
])('"%s" is counted from when the world is made', async (createdAt, ms) => {
  await mock.extend({ accounts: [{ acct: 'a', createdAt }], posts: [{ id: '1', author: 'a', createdAt }] });
  const { accounts, posts } = (await control('state')).mastodon;
  const made = Date.parse(posts[0].createdAt);
  expect([accounts, posts].map((rows) => made - Date.parse(rows.at(-1).createdAt))).toEqual([ms, ms]);
});

const filter = { owner: 'member', title: 'a', keywords: [{ id: 1, keyword: 'b' }] };

test.each([
  [{ mutes: [{ by: TROLL, target: 'member' }] }, `mutes[0].by: "${TROLL}" is not a local account`],
  [{ filters: [filter, filter] }, 'filters[1].keywords[0].id: repeats an earlier entry'],
  [{ reports: [{ by: 'member', target: FRIEND, posts: ['101'] }] }, `reports[0].posts[0]: "101" is not the target's`],
  [{ reports: [{ by: 'member', target: FRIEND, rules: ['1'] }] }, 'reports[0].rules[0]: "1" is not defined'],
  [{ posts: [{ id: '5', author: TROLL, favouritedBy: [FRIEND, FRIEND] }] }, 'posts[0].favouritedBy[1]: repeats'],
  [{ lists: [{ owner: 'member', title: 'a', accounts: [TROLL] }] }, 'lists[0].accounts[0]: the owner does not follow'],
  [{ lists: [{ owner: TROLL, title: 'a' }] }, `lists[0].owner: "${TROLL}" is not a local account`],
  [{ followRequests: [{ from: 'member', to: FRIEND }] }, 'followRequests[0].to: repeats an earlier entry'],
  [{ accounts: [{ acct: 'a', moved: 'b' }] }, 'accounts[0].moved: "b" is not defined'],
  [{ accounts: [{ acct: 'a', moved: 'a' }] }, 'accounts[0].moved: an account cannot move to itself'],
  [{ accounts: [{ acct: 'a', createdAt: 'last week' }] }, 'accounts[0].createdAt: expected an ISO 8601 time, or'],
  [{ notificationPolicies: [{ owner: 'member', forBots: 'ban' }] }, 'notificationPolicies[0].forBots: '],
  [{ notificationPolicies: [{ owner: 'member' }, { owner: 'member' }] }, 'notificationPolicies[1].owner: repeats'],
  [{ notificationRequests: [{ to: 'member', from: TROLL, post: '9' }] }, 'notificationRequests[0].post: "9" is not'],
  [
    { notificationExemptions: [{ to: TROLL, from: FRIEND }] },
    `notificationExemptions[0].to: "${TROLL}" is not a local`,
  ],
  [{ threadMutes: [{ by: 'member', post: '9' }] }, 'threadMutes[0].post: "9" is not defined'],
  [{ unreachableDomains: ['https://a.example'] }, 'unreachableDomains[0]: expected a lower-case ASCII host name'],
])('%j is refused', async (mastodon, message) => {
  await expect(mock.extend(mastodon)).rejects.toThrow(JSON.stringify(`mastodon.${message}`).slice(1, -1));
});

test('a null severity is served as null, is not published, and stays until one is sent', async () => {
  await mock.extend({ showDomainBlocksTo: 'everyone', serverDomainBlocks: [{ domain: 'a.example', severity: null }] });
  expect((await admin.get(SERVER_DOMAINS)).body).toMatchObject([{ severity: null }]);
  expect((await user.get('/api/v1/instance/domain_blocks')).body).toEqual([]);
  expect((await admin.put(`${SERVER_DOMAINS}/1`, { obfuscate: true })).body.severity).toBeNull();
  expect((await admin.put(`${SERVER_DOMAINS}/1`, { severity: 'noop' })).body.severity).toBe('noop');
});

test('an email domain’s children look like any row, and go with it after a save too', async () => {
  const children = ['mx1.host.example', 'mx2.host.example'].map((domain) => ({ domain, parent: 'mail.example' }));
  await mock.extend({ emailDomainBlocks: [{ domain: 'mail.example' }, ...children, { domain: 'other.example' }] });
  await control('state', await control('state'), 'PUT');
  const { body } = await admin.get(EMAIL_DOMAINS);
  expect(body.map(Object.keys)).toEqual(Array(4).fill(Object.keys(body[0])));
  await admin.delete(`${EMAIL_DOMAINS}/1`);
  expect((await admin.get(EMAIL_DOMAINS)).body).toMatchObject([{ domain: 'other.example' }]);
});

test('only a local account has roles', async () => {
  const rolesOf = async (acct) => (await user.get(`${ACCOUNTS}/lookup?acct=${acct}`)).body.roles;
  expect(await Promise.all(['admin', 'member', TROLL].map(rolesOf))).toMatchObject([
    [{ name: 'Owner' }],
    [],
    undefined,
  ]);
});

const notification = (fields) => ({ notifications: [{ to: 'member', from: TROLL, type: 'mention', ...fields }] });
const post = (fields) => ({ posts: [{ id: '1', author: TROLL, ...fields }] });

test.each([
  [notification({}), 'notifications[0].post: a mention needs one'],
  [notification({ type: 'follow', post: '101' }), 'notifications[0].post: a follow has none'],
  [notification({ type: 'favourite', post: '101' }), 'notifications[0].post: "101" is not by the account in "to"'],
  [notification({ to: FRIEND, post: '101' }), `notifications[0].to: "${FRIEND}" is not a local account`],
  [{ ...post({ visibility: 'direct' }), ...notification({ post: '1' }) }, 'notifications[0].post: "1" is direct'],
  [post({ visibility: 'private', boostedBy: FRIEND }), 'posts[0].visibility: a private post cannot be boosted'],
  [post({ mentions: ['nobody'] }), 'posts[0].mentions[0]: "nobody" is not defined'],
  [post({ media: [{ url: 'a.png' }] }), 'posts[0].media[0].url: expected an absolute URI'],
  [{ ...post({}), deletedPosts: ['1'] }, 'posts[0].id: "1" is among deletedPosts'],
  [{ conversations: [{ owner: 'member', posts: ['101'] }] }, 'conversations[0].posts[0]: "101" is not a direct post'],
])('a mistake in posts, notifications or conversations is named (%#)', async (mastodon, message) => {
  await expect(mock.extend(mastodon)).rejects.toThrow(JSON.stringify(`mastodon.${message}`).slice(1, -1));
});
