import { describe, expect, test } from 'vitest';
import { codeFrom, lines, on, refusal } from './network.ts';
import { blocksOf, serviceFor } from './services.ts';

const account = (id: string, acct: string, url = '') => ({ id, acct, url, display_name: `Name ${id}` });
const tie = (id: string, more = {}) => ({ id, blocking: false, following: false, followed_by: false, ...more });

test('the list gives every handle in one spelling', async () => {
  on('GET /api/v1/blocks', [account('2', 'Local'), account('3', 'Ann@bücher.example')]);
  expect((await blocksOf('account').page()).items).toEqual([
    { target: 'local@home.example', remoteId: '2', displayName: 'Name 2', fields: {} },
    { target: 'ann@xn--bcher-kva.example', remoteId: '3', displayName: 'Name 3', fields: {} },
  ]);
});

test('a block or an unblock counts only if the answer bears it out', async () => {
  const ref = { target: 'ann@a.example', remoteId: '3' };
  const api = blocksOf('account');
  on('POST /api/v1/accounts/3/*', tie('3', { blocking: true }));
  expect(await api.add(ref, {})).toMatchObject(ref);
  expect(await codeFrom(api.remove(ref))).toBe('rejected');
  on('POST /api/v1/accounts/3/*', tie('3'));
  await api.remove(ref);
  expect(await codeFrom(api.add(ref, {}))).toBe('rejected');
  expect(lines().slice(0, 2)).toEqual(['POST /api/v1/accounts/3/block', 'POST /api/v1/accounts/3/unblock']);
});

test('a relationship is picked by id, and a missing one is not an empty one', async () => {
  on('GET /api/v1/accounts/relationships', [tie('4'), tie('3', { following: true, requested_by: false })]);
  expect(await serviceFor().relationship('3')).toEqual({
    blocking: false,
    isFollowed: true,
    hasAsked: false,
    loss: { following: 1, followers: 0 },
  });
  expect(lines()).toEqual(['GET /api/v1/accounts/relationships?id[]=3&with_suspended=true']);
  expect(await codeFrom(serviceFor().relationship('5'))).toBe('notFound');
});

test('where a relationship does not tell of a request, the list of requests does', async () => {
  on('GET /api/v1/accounts/relationships', [tie('3'), tie('4')]);
  on('GET /api/v1/follow_requests', [account('3', 'ann@a.example')]);
  expect((await serviceFor().relationship('3')).loss).toEqual({ following: 0, followers: 0, requests: 1 });
  expect((await serviceFor().relationship('4')).loss).toEqual({ following: 0, followers: 0 });
});

test('follows: totals, both lists and following', async () => {
  on('GET /api/v1/accounts/1/*', [account('3', 'ann@a.example')]);
  on('GET /api/v1/accounts/verify_credentials', { following_count: 1, followers_count: 2 });
  on('POST /api/v1/accounts/3/follow', tie('3', { following: true }));
  on('POST /api/v1/accounts/3/unfollow', tie('3', { following: false }));
  const { follows } = serviceFor();
  expect(await follows?.totals()).toEqual({ following: 1, followers: 2 });
  expect((await follows?.page('followers'))?.items).toMatchObject([{ id: '3', handle: 'ann@a.example' }]);
  await follows?.follow('3', undefined);
  await follows?.unfollow('3');
  expect(lines().slice(1)).toEqual([
    'GET /api/v1/accounts/1/followers?limit=80',
    'POST /api/v1/accounts/3/follow',
    'POST /api/v1/accounts/3/unfollow',
  ]);
});

describe('finding an account', () => {
  const POST = 'https://a.example/@ann/1';
  async function idFound(target: string, results: object) {
    on('GET /api/v1/accounts/lookup', refusal(404));
    on('GET /api/v2/search', { accounts: [], statuses: [], ...results });
    return (await serviceFor().findAccount(target, true))?.id;
  }

  test('a known account needs no search', async () => {
    on('GET /api/v1/accounts/lookup', account('3', 'Ann@a.example'));
    expect(await serviceFor().findAccount('ann@a.example', true)).toMatchObject({ id: '3' });
    expect(lines()).toEqual(['GET /api/v1/accounts/lookup?acct=ann@a.example']);
  });

  test('without leave, the server is not made to contact anyone', async () => {
    on('GET /api/v1/accounts/lookup', refusal(404));
    expect(await serviceFor().findAccount('ann@a.example', false)).toBeNull();
    expect(await serviceFor().findAccount(POST, false)).toBeNull();
    expect(lines()).toHaveLength(1);
  });

  const lookalikes = [
    account('10', 'ann@b.example', 'https://b.example/@ann'),
    account('11', 'anna@a.example', 'https://a.example/@anna'),
    account('12', 'ann', 'https://home.example/@ann'),
    account('13', 'ann@a.example.net', 'https://a.example.net/@ann'),
  ];

  test.each(lookalikes)('$acct is never taken for ann@a.example', async (lookalike) => {
    expect(await idFound('ann@a.example', { accounts: [lookalike] })).toBeUndefined();
    on('GET /api/v1/accounts/lookup', lookalike);
    expect(await serviceFor().findAccount('ann@a.example', false)).toBeNull();
  });

  test('the exact match is found wherever it stands', async () => {
    expect(await idFound('ann@a.example', { accounts: [...lookalikes, account('3', 'ann@a.example')] })).toBe('3');
  });

  test('a handle made from a web host finds the one account hosted there', async () => {
    const hosted = account('3', 'ann@a.example', 'https://social.a.example/@ann');
    expect(await idFound('ann@social.a.example', { accounts: [hosted] })).toBe('3');
    const rival = account('4', 'ann@b.example', 'https://social.a.example/@ann');
    expect(await idFound('ann@social.a.example', { accounts: [hosted, rival] })).toBeUndefined();
  });

  test("an address gives its post's author, but a text search gives nobody", async () => {
    const post = { url: POST, content: 'Hello', account: account('3', 'ann@a.example') };
    const quote = { url: 'https://b.example/2', content: `<a href="${POST}">Look</a>`, account: lookalikes[0] };
    expect(await idFound(POST, { statuses: [post] })).toBe('3');
    expect(await idFound(POST, { statuses: [quote, post] })).toBe('3');
    expect(await idFound(POST, { statuses: [quote] })).toBeUndefined();
    expect(await idFound(POST, { accounts: lookalikes })).toBeUndefined();
  });
});

test('a server that reads only 20 ids is asked again for the rest', async () => {
  const ids = Array.from({ length: 50 }, (_, at) => String(at + 1));
  const first20 = ({ url }) => url.searchParams.getAll('id[]').slice(0, 20);
  on('GET /api/v1/accounts/relationships', (seen) => first20(seen).map((id) => tie(id, { requested_by: false })));
  expect([...(await serviceFor().relationships(ids)).keys()]).toEqual(ids);
  expect(lines()).toHaveLength(3);
});
