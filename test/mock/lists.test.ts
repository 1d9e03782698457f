import { beforeEach, expect, test } from 'vitest';
import { DOMAINS, EMPTY, invalid, NOT_FOUND, SERVER_DOMAINS, useMock } from './harness.ts';
import { accts, FRIEND, relating, TROLL } from './relating.ts';

const LISTS = '/api/v1/lists';
const MEMBERS = `${LISTS}/1/accounts`;
const SHY = 'shy@quiet.example';

const mock = useMock({ dialect: 'current' });
const { user, admin } = mock;
const { act, listsOf } = relating(mock);
const ids = async (...handles) => ({ account_ids: await Promise.all(handles.map(mock.idOf)) });

beforeEach(() =>
  mock.extend({
    accounts: [{ acct: SHY, locked: true }],
    followRequests: [{ from: 'member', to: SHY }],
    lists: [{ owner: 'member', title: 'Close', accounts: [FRIEND, SHY] }],
    tokens: ['read:lists', 'write:lists', 'follow'].map((scope) => ({ token: scope, user: 'member', scopes: [scope] })),
  }),
);

test('are created, shown, listed and removed, by their owner alone', async () => {
  const list = { id: '2', title: 'News', replies_policy: 'none', exclusive: true };
  expect((await user.post(LISTS, list)).body).toEqual(list);
  expect((await user.get(`${LISTS}/2`)).body).toEqual(list);
  expect([await admin.get(`${LISTS}/2`), await admin.delete(`${LISTS}/2`)]).toMatchObject([NOT_FOUND, NOT_FOUND]);
  expect(await user.delete(`${LISTS}/2`)).toMatchObject(EMPTY);
  expect((await user.get(LISTS)).body).toEqual([{ id: '1', title: 'Close', replies_policy: 'list', exclusive: false }]);
});

test.each([
  ['read:lists', [200, 403]],
  ['write:lists', [403, 200]],
  ['follow', [403, 403]],
])('the scope %s reads and writes with %j', async (scope, statuses) => {
  const client = mock.as(scope);
  expect([(await client.get(MEMBERS)).status, (await client.post(LISTS, { title: 'a' })).status]).toEqual(statuses);
});

test.each([
  [{ title: ' ' }, "Title can't be blank"],
  [{ title: 'a'.repeat(257) }, 'Title is too long (maximum is 256 characters)'],
  [{ title: 'a', replies_policy: 'all' }, 'Replies policy is not included in the list'],
])('a bad list is refused (%#)', async (json, message) => {
  expect(await user.post(LISTS, json)).toMatchObject(invalid(message));
});

test('a user has at most fifty', async () => {
  await mock.extend({ lists: Array.from({ length: 49 }, () => ({ owner: 'member', title: 'a' })) });
  expect((await user.post(LISTS, { title: 'a' })).status).toBe(200);
  expect(await user.post(LISTS, { title: 'a' })).toMatchObject(invalid('You have reached the maximum number of lists'));
});

test('takes followed and asked accounts and its owner, all or none', async () => {
  expect(await user.delete(MEMBERS, await ids(FRIEND, SHY, TROLL))).toMatchObject(EMPTY);
  expect(await user.post(MEMBERS, await ids(FRIEND, TROLL))).toMatchObject(
    invalid('Account must be a followed account'),
  );
  expect(await user.post(MEMBERS, { account_ids: ['9'] })).toMatchObject(NOT_FOUND);
  expect((await user.get(MEMBERS)).body).toEqual([]);
  expect(await user.post(MEMBERS, await ids(FRIEND, SHY, 'member'))).toMatchObject(EMPTY);
  expect(await user.post(MEMBERS, await ids(SHY))).toMatchObject(invalid('Account is already on the list'));
  expect(accts(await user.get(MEMBERS))).toEqual([SHY, FRIEND, 'member']);
});

test('pages by account id to the last digit, and gives everyone for limit=0', async () => {
  const first = await user.get(`${MEMBERS}?limit=1`);
  const second = await user.get(first.links.next);
  expect([first, second, await user.get(second.links.next), await user.get(second.links.prev)].map(accts)).toEqual([
    [SHY],
    [FRIEND],
    [],
    [SHY],
  ]);
  const all = await user.get(`${MEMBERS}?limit=0`);
  expect([all.body.length, all.links]).toEqual([2, {}]);
  expect((await user.get(`${MEMBERS}?max_id=abc`)).body).toEqual([]);
});

test.each([
  ['an unfollow', () => act('unfollow', FRIEND)],
  ['an account block', () => act('block', FRIEND).then(() => act('unblock', FRIEND))],
  [
    'a domain block',
    async () => {
      await user.post(DOMAINS, { domain: 'friendly.example' });
      await user.delete(DOMAINS, { domain: 'friendly.example' });
    },
  ],
  [
    'a suspension',
    async () => {
      await admin.post(SERVER_DOMAINS, { domain: 'friendly.example', severity: 'suspend' });
      await admin.delete(`${SERVER_DOMAINS}/1`);
    },
  ],
])('%s takes the account off, and following again does not put it back', async (_, end) => {
  expect(await listsOf(FRIEND)).toEqual(['Close']);
  await end();
  expect((await act('follow', FRIEND)).status).toBe(200);
  expect([await listsOf(FRIEND), await listsOf(SHY)]).toEqual([[], ['Close']]);
});

test('a place goes with a withdrawn request, and stays with an accepted one', async () => {
  await act('unfollow', SHY);
  await mock.control('jobs', { hold: true });
  await act('follow', TROLL);
  await user.post(MEMBERS, await ids(TROLL));
  await mock.control('jobs', { hold: false });
  expect([await listsOf(SHY), await listsOf(TROLL)]).toEqual([[], ['Close']]);
});
