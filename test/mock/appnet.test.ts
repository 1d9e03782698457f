import { describe, expect, test } from 'vitest';
import { DIALECTS, useMock } from './harness.ts';

const refused = (code) => ({ status: code, body: { meta: { code, error_message: expect.any(String) } } });

describe.each(DIALECTS)('App.net, %s', (dialect) => {
  const mock = useMock({ dialect });
  const user = mock.as('appnet-user-token');
  const app = mock.as('appnet-app-token');
  const { anyone } = mock;
  const blocked = async (client, who) => (await client.get(`/users/${who}/blocked`)).body.data.map(({ id }) => id);

  test('blocks by id or name, lists and unblocks, in the envelope', async () => {
    const answer = await user.post('/users/2/block');
    expect(answer.body).toMatchObject({
      data: { id: '2', username: 'troll', you_blocked: true, you_muted: false },
      meta: { code: 200 },
    });
    expect(answer.headers['x-oauth-scopes']).toBe('basic,follow');
    await user.post('/users/@Spammer/block');
    await user.post('/users/3/block');
    for (const who of ['me', '1', '@member']) expect(await blocked(user, who)).toEqual(['3', '2']);
    expect(await blocked(app, '1')).toEqual(['3', '2']);
    expect((await app.get('/users/blocked/ids?ids=1,2,3,99')).body.data).toEqual({ 1: ['3', '2'], 2: [] });
    await user.delete('/users/@troll/block');
    expect((await user.delete('/users/2/block')).body.data).toMatchObject({ id: '2', you_blocked: false });
    expect(await blocked(user, 'me')).toEqual(['3']);
  });

  test('a block ends follows both ways', async () => {
    await mock.extend(
      {},
      {
        follows: [
          { from: 'member', to: 'troll' },
          { from: 'troll', to: 'member' },
        ],
      },
    );
    expect((await user.get('/users/2')).body.data).toMatchObject({
      you_follow: true,
      follows_you: true,
      counts: { followers: 1 },
    });
    expect((await user.post('/users/2/block')).body.data).toMatchObject({
      you_follow: false,
      follows_you: false,
      counts: { following: 0 },
    });
  });

  test.each([
    ['POST', '/users/2/block'],
    ['DELETE', '/users/2/block'],
    ['GET', '/users/me/blocked'],
    ['GET', '/users/2'],
  ])('%s %s takes the general User parameters', async (method, path) => {
    await user.post('/users/2/block');
    const shown = async (query) => [(await user.call(method, `${path}?${query}`)).body.data].flat()[0];
    expect(await shown('')).not.toHaveProperty('annotations');
    expect((await shown('')).description.html).toContain('<span');
    expect((await shown('include_html=0')).description).not.toHaveProperty('html');
    expect((await shown('include_annotations=1')).annotations).toEqual([]);
    expect((await shown('include_user_annotations=1')).annotations).toEqual([]);
    expect(await user.call(method, `${path}?include_html=yes`)).toMatchObject(refused(400));
  });

  test('pretty JSON is asked for with any value', async () => {
    const { text, body } = await mock.as('appnet-user-token', { 'x-adn-pretty-json': '0' }).get('/users/me/blocked');
    expect(text).toBe(`${JSON.stringify(body, null, 2)}\n`);
    expect((await user.get('/users/me/blocked')).text).toBe('{"data":[],"meta":{"code":200}}');
  });

  test('a token may come in the query, or in a form body except on DELETE', async () => {
    const body = 'access_token=appnet-user-token';
    expect((await anyone.call('POST', '/users/2/block', { body })).status).toBe(200);
    expect(await anyone.call('DELETE', '/users/2/block', { body })).toMatchObject(refused(401));
    expect((await anyone.delete(`/users/2/block?${body}`)).status).toBe(200);
  });

  test.each([
    [undefined, 'POST', '/users/2/block', 401],
    [undefined, 'GET', '/users/1/blocked', 401],
    [undefined, 'GET', '/users/blocked/ids?ids=1', 401],
    [undefined, 'GET', '/users/me', 401],
    [undefined, 'GET', '/users?ids=1', 401],
    ['appnet-app-token', 'POST', '/users/2/block', 403],
    ['appnet-app-token', 'DELETE', '/users/2/block', 403],
    ['appnet-app-token', 'GET', '/users/me/blocked', 403],
    ['appnet-app-token', 'GET', '/users/3/blocked', 403],
    ['appnet-app-token', 'GET', '/users/blocked/ids', 400],
    ['appnet-app-token', 'GET', '/users/blocked/ids?ids=1,-2', 400],
    ['appnet-user-token', 'GET', '/users/blocked/ids?ids=1', 403],
    ['appnet-user-token', 'GET', '/users/2/blocked', 403],
    ['appnet-user-token', 'POST', '/users/me/block', 400],
    ['appnet-user-token', 'POST', '/users/99/block', 404],
    ['appnet-user-token', 'POST', '/users/troll/block', 404],
    ['appnet-user-token', 'GET', '/users/2/nothing', 404],
    ['basic-only', 'POST', '/users/2/block', 403],
    ['basic-only', 'DELETE', '/users/2/block', 403],
  ])('%s: %s %s is %i', async (token, method, path, status) => {
    await mock.extend({}, { tokens: [{ token: 'basic-only', user: 'member' }] });
    expect(await mock.as(token).call(method, path)).toMatchObject(refused(status));
  });

  test('at most 200 ids, and only the methods that a route has', async () => {
    const ids = (count) => Array.from({ length: count }, (_, n) => n + 1).join(',');
    expect((await app.get(`/users?ids=${ids(200)}`)).body.data).toHaveLength(3);
    expect(await app.get(`/users/blocked/ids?ids=${ids(201)}`)).toMatchObject(refused(400));
    expect(await user.put('/users/2/block')).toMatchObject({ ...refused(405), headers: { allow: 'POST, DELETE' } });
  });

  test('anyone can see a user or a post, without the fields that depend on who asks', async () => {
    expect((await anyone.get('/users/@spammer')).body.data).not.toHaveProperty('you_blocked');
    expect((await anyone.get('/posts/101')).body.data.user.username).toBe('troll');
    expect(await anyone.get('/posts/9')).toMatchObject(refused(404));
  });

  test('a token describes itself and can be revoked; dead ones have slugs', async () => {
    await mock.extend(
      {},
      { tokens: ['expired', 'withdrawn'].map((state) => ({ token: state, user: 'member', state })) },
    );
    expect((await app.get('/token')).body.data).toEqual({ app: expect.any(Object), scopes: [] });
    expect((await user.delete('/token')).body.data).toMatchObject({ user: { id: '1' }, scopes: ['basic', 'follow'] });
    const slugs = {
      'appnet-user-token': 'invalid-token',
      'user-token': 'invalid-token',
      expired: 'token-expired',
      withdrawn: 'not-authorized',
    };
    for (const [token, error_slug] of Object.entries(slugs)) {
      expect((await mock.as(token).get('/token')).body.meta).toMatchObject({ code: 401, error_slug });
    }
  });
});
