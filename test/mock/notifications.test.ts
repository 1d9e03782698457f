import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, NOT_FOUND, SERVER_DOMAINS, useMock } from './harness.ts';
import { INBOX, ids, NOTIFICATIONS } from './inbox.ts';
import { FRIEND, REQUESTS, TROLL } from './relating.ts';

describe.each(DIALECTS)('notifications, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, admin } = mock;
  const list = async (query = '') => ids(await user.get(`${NOTIFICATIONS}?${query}`));
  beforeEach(() => mock.extend(INBOX));

  test('posts and favourites make none by themselves', async () => {
    await mock.extend({
      posts: [
        { id: '1', author: TROLL, text: '@member@home.example' },
        { id: '2', author: 'member', favouritedBy: [TROLL] },
      ],
    });
    expect(await list()).toEqual([]);
  });

  test('a row names its sender and, unless it is about a follow, its post', async () => {
    const { body } = await user.get(NOTIFICATIONS);
    expect(body[0]).toMatchObject({ type: 'favourite', account: { acct: TROLL }, status: { id: '200' } });
    expect(body[0].group_key).toMatch(/^favourite-200-\d+$/);
    expect(body[2]).toMatchObject({ type: 'follow', account: { acct: FRIEND } });
    expect(Object.keys(body[2])).toEqual(['id', 'type', 'created_at', 'group_key', 'account']);
    expect(body[4]).toMatchObject({ group_key: 'ungrouped-2', status: { visibility: 'direct' } });
  });

  test.each([
    ['', '7 5 4 3 2 1'],
    ['include_filtered=true', '7 6 5 4 3 2 1'],
    ['types[]=follow&types[]=favourite', '7 4'],
    ['exclude_types[]=mention', '7 4'],
    ['types[]=follow&types[]=favourite&exclude_types[]=follow', '7'],
    ['types=follow', '7 5 4 3 2 1'],
    ['types[]=unheard-of', ''],
    ['account_id=9', ''],
    ['limit=0', ''],
    ['since_id=2&limit=2', '7 5'],
    ['min_id=2&limit=2', '4 3'],
  ])('?%s gives "%s"', async (query, expected) => {
    expect((await list(query)).join(' ')).toBe(expected);
  });

  test('naming a sender brings their filtered ones too', async () => {
    const { body } = await user.get(`${NOTIFICATIONS}?account_id=${await mock.idOf(TROLL)}&include_filtered=false`);
    expect(body.map(({ id, filtered }) => [id, filtered])).toEqual([
      ['7', undefined],
      ['6', true],
      ['2', undefined],
      ['1', undefined],
    ]);
  });

  test('links keep the selection, and even a short page has a next one', async () => {
    const first = await user.get(`${NOTIFICATIONS}?types[]=mention&limit=3&include_filtered=true`);
    const link = (cursor) => `${mock.url}${NOTIFICATIONS}?include_filtered=true&limit=3&${cursor}&types%5B%5D=mention`;
    expect(first.links).toEqual({ next: link('max_id=3'), prev: link('min_id=6') });
    const second = await user.get(first.links.next);
    expect(ids(second)).toEqual(['2', '1']);
    const last = await user.get(second.links.next);
    expect([last.body, last.links]).toEqual([[], {}]);
  });

  test('a page has 40, and at most 80', async () => {
    const accounts = Array.from({ length: 90 }, (_, n) => ({ acct: `fan${n}@far.example` }));
    await mock.extend({
      accounts,
      notifications: accounts.map(({ acct }) => ({ to: 'member', from: acct, type: 'follow' })),
    });
    expect([(await list()).length, (await list('limit=500')).length]).toEqual([40, 80]);
  });

  test('one is shown to its recipient alone, even if it is filtered', async () => {
    expect((await user.get(`${NOTIFICATIONS}/6`)).body).toMatchObject({ filtered: true, status: { id: '206' } });
    expect(await admin.get(`${NOTIFICATIONS}/6`)).toMatchObject(NOT_FOUND);
    expect(await user.get(`${NOTIFICATIONS}/99`)).toMatchObject(NOT_FOUND);
    expect((await admin.get(NOTIFICATIONS)).body).toEqual([]);
  });

  test('a suspended sender is left out', async () => {
    await admin.post(SERVER_DOMAINS, { domain: 'noisy.example', severity: 'suspend' });
    expect(await list()).toEqual(['4', '3']);
    expect(await user.get(`${NOTIFICATIONS}/1`)).toMatchObject(NOT_FOUND);
  });

  test('an unknown sender’s appear once the account is resolved', async () => {
    await mock.extend({
      notifications: [{ to: 'member', from: 'stranger@far.example', type: 'mention', post: '102' }],
    });
    expect(await list()).toEqual([]);
    await user.get('/api/v2/search?resolve=true&q=stranger@far.example');
    expect(await list()).toEqual(['1']);
  });

  test.each(['authorize', 'reject'])('a follow request’s goes with the request, on %s', async (decision) => {
    const request = { from: TROLL, to: 'member' };
    await mock.extend({ followRequests: [request], notifications: [{ ...request, type: 'follow_request' }] });
    expect(await list()).toEqual(['1']);
    await user.post(`${REQUESTS}/${await mock.idOf(TROLL)}/${decision}`);
    expect(await list('types[]=follow_request')).toEqual([]);
  });
});
