import { describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, NOT_ALLOWED, NOT_FOUND, refusal, useMock } from './harness.ts';

const ACCOUNTS = '/api/v1/accounts';

describe.each(DIALECTS)('accounts, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user, anyone } = mock;
  const act = async (action, acct) => user.post(`${ACCOUNTS}/${await mock.idOf(acct)}/${action}`);
  const lookup = (acct) => anyone.get(`${ACCOUNTS}/lookup?acct=${encodeURIComponent(acct)}`);
  const search = async (q, rest = '') => (await user.get(`/api/v2/search?q=${encodeURIComponent(q)}&${rest}`)).body;
  const found = async (q, rest?) => (await search(q, rest)).accounts.map(({ acct }) => acct);

  test('verify_credentials gives the role', async () => {
    const role = async (token) => (await mock.as(token).get(`${ACCOUNTS}/verify_credentials`)).body.role;
    expect(await role('user-token')).toMatchObject({ id: '-99', name: '', permissions: '65536' });
    expect(Number((await role('admin-token')).permissions) & 0xa1).toBe(0xa1);
    expect(Number((await role('moderator-token')).permissions) & 0xa1).toBe(0);
  });

  test('a block ends follows both ways, is listed, and can be repeated and lifted', async () => {
    const friend = 'friend@friendly.example';
    expect((await act('follow', friend)).body).toMatchObject({ following: true, followed_by: true });
    await act('block', friend);
    expect((await act('block', friend)).body).toMatchObject({ blocking: true, following: false, followed_by: false });
    expect((await user.get('/api/v1/blocks')).body).toMatchObject([{ acct: friend, followers_count: 0 }]);
    expect(await act('follow', friend)).toMatchObject(NOT_ALLOWED);
    await act('unblock', friend);
    expect((await act('unblock', friend)).body).toMatchObject({ blocking: false, following: false });
    expect((await user.get('/api/v1/blocks')).body).toEqual([]);
    expect((await act('follow', friend)).body).toMatchObject({ following: true, followed_by: false });
    expect((await act('unfollow', friend)).body.following).toBe(false);
  });

  test('blocking oneself does nothing, and unknown or unapproved accounts are 404', async () => {
    await mock.extend({ accounts: [{ id: '5', acct: 'waiting', login: 'unapproved' }] });
    expect(await act('block', 'member')).toMatchObject({ status: 200, body: { blocking: false } });
    expect(await act('follow', 'member')).toMatchObject(
      dialect === 'current' ? refusal(403, 'Following your own account is not allowed') : NOT_FOUND,
    );
    for (const id of ['5', '6']) expect(await user.post(`${ACCOUNTS}/${id}/block`)).toMatchObject(NOT_FOUND);
  });

  test('suspended accounts are left out of blocks and relationships', async () => {
    await mock.extend({
      accounts: [{ id: '5', acct: 'gone@noisy.example', suspended: true }],
      accountBlocks: ['troll@noisy.example', 'gone@noisy.example'].map((target) => ({ by: 'member', target })),
    });
    await user.post(DOMAINS, { domain: 'noisy.example' });
    expect((await user.get('/api/v1/blocks?limit=1')).body).toMatchObject([{ username: 'troll' }]);
    const id = await mock.idOf('troll@noisy.example');
    const path = `${ACCOUNTS}/relationships?id[]=${id}&id[]=5&id[]=404`;
    expect((await user.get(path)).body).toMatchObject([{ id, blocking: true, domain_blocking: true }]);
    expect((await user.get(`${path}&with_suspended=true`)).body).toMatchObject([{ id: '5' }, { id }]);
    expect((await user.get(`${ACCOUNTS}/5`)).body.suspended).toBe(true);
  });

  test('lookup ignores case and a leading @, and fetches nothing', async () => {
    await mock.extend({ accounts: [{ acct: 'leser@bücher.example' }] });
    expect((await lookup('@Troll@NOISY.example')).body.acct).toBe('troll@noisy.example');
    expect((await lookup('member@home.example')).body.acct).toBe('member');
    expect((await lookup('leser@xn--bcher-kva.example')).body.acct).toBe('leser@bücher.example');
    for (const acct of ['', 'stranger@far.example', 'member@127.0.0.1'])
      expect(await lookup(acct), acct).toMatchObject(NOT_FOUND);
  });

  test.each(['@stranger@far.example', 'https://far.example/@stranger', 'https://far.example/users/stranger'])(
    '%s is found only by resolving, and is known from then on',
    async (q) => {
      expect(await found(q, 'type=accounts')).toEqual([]);
      expect(await found(q, 'type=accounts&resolve=true')).toEqual(['stranger@far.example']);
      expect((await lookup('stranger@far.example')).status).toBe(200);
    },
  );

  test('the address of a post gives the post, unless only accounts are asked for', async () => {
    const url = 'https://far.example/@stranger/102';
    expect(await search(url, 'resolve=true')).toMatchObject({
      accounts: [],
      statuses: [{ url, account: { acct: 'stranger@far.example' } }],
    });
    expect(await search(url, 'resolve=true&type=accounts')).toMatchObject({ accounts: [], statuses: [] });
    expect((await search('https://far.example/@stranger/101', 'resolve=true')).statuses).toEqual([]);
    expect(await found('https://elsewhere.example/@member', 'resolve=true')).toEqual([]);
  });

  test('fuzzy matches follow the exact one, or stand alone', async () => {
    await mock.extend({ accounts: [{ acct: 'troll@other.example' }] });
    expect(await found('troll@other.example')).toEqual(['troll@other.example', 'troll@noisy.example']);
    expect(await found('troll@far.example', 'resolve=true')).toEqual(['troll@noisy.example', 'troll@other.example']);
    expect(await found('troll', 'type=accounts&offset=1')).toEqual(['troll@other.example']);
  });

  test('search has its limits and refusals', async () => {
    await mock.extend({ accounts: [{ acct: 'lost@down.example', known: false, unreachable: true }] });
    await mock.control('generate', { kind: 'account', count: 50 });
    expect(await found('user')).toHaveLength(20);
    expect(await found('user', 'limit=99')).toHaveLength(40);
    expect(await found('user', 'limit=0')).toEqual([]);
    expect((await user.get('/api/v2/search?q=a&limit=-1')).status).toBe(400);
    expect((await user.get('/api/v2/search')).status).toBe(400);
    expect((await anyone.get('/api/v2/search?q=a&resolve=true')).status).toBe(401);
    expect(await user.get('/api/v2/search?q=lost@down.example&resolve=true')).toMatchObject(
      refusal(503, 'Remote data could not be fetched'),
    );
  });

  test('the instance names its handle domain, and WebFinger takes either name', async () => {
    await mock.extend({ accounts: [{ acct: 'gone', suspended: true }] });
    expect((await anyone.get('/api/v2/instance')).body.domain).toBe('home.example');
    expect((await anyone.get('/api/v1/instance')).body.uri).toBe('home.example');
    const [nodeinfo] = (await anyone.get('/.well-known/nodeinfo')).body.links;
    expect((await anyone.get(nodeinfo.href)).body.software.name).toBe('mastodon');
    const finger = (resource) => anyone.get(`/.well-known/webfinger?resource=${resource}`);
    for (const resource of [
      'acct:member@home.example',
      `acct:member@${new URL(mock.url).host}`,
      `${mock.url}/@member`,
    ]) {
      const { body } = await finger(resource);
      expect(body.subject).toBe('acct:member@home.example');
      expect(body.links.find(({ rel }) => rel === 'self').href).toBe(`${mock.url}/users/member`);
    }
    for (const [resource, status] of [
      ['', 400],
      ['member', 400],
      ['acct:troll@noisy.example', 404],
      ['acct:gone@home.example', 410],
    ]) {
      expect(await finger(resource)).toMatchObject({ status, text: '' });
    }
  });
});
