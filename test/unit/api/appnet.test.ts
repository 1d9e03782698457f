import { describe, expect, test } from 'vitest';
import { identifyAppnet } from '../../../lib/api/appnet/index.ts';
import { eachPage } from '../../../lib/api/paging.ts';
import { codeFrom, fetch, HOME, json, lines, on, problemFrom } from './network.ts';
import { blocksOf, serviceFor } from './services.ts';

const APPNET = { service: 'appnet' } as const;
const envelope = (data: unknown, meta = {}) => ({ data, meta: { code: 200, ...meta } });
const failure = (code: number) => json({ meta: { code, error_message: 'No.' } }, code);
const user = (id: string, more = {}) => ({ id, username: `User${id}`, name: 'Name', ...more });
const identify = (viewed?: string) => identifyAppnet(HOME, { fetch, token: 'secret' }, viewed);

async function listed(api: ReturnType<typeof blocksOf>) {
  const ids = [];
  for await (const { items } of eachPage(api.page, ({ target }) => target)) ids.push(...items.map((b) => b.remoteId));
  return ids;
}

describe('with a user token', () => {
  test.each([
    [['basic', 'follow'], 'full'],
    [['basic'], 'readOnly'],
  ])('scopes %j offer account blocks as %s, and nothing else', async (scopes, account) => {
    on('GET /token', envelope({ scopes, user: user('1') }));
    expect(await identify()).toMatchObject({
      handle: 'user1@app.net',
      via: 'token',
      offers: { account, domain: 'noService', serverDomain: 'noService' },
    });
  });

  test('block and unblock, each borne out by the answer', async () => {
    const ref = { target: 'user2@app.net', remoteId: '2' };
    const api = blocksOf('account', APPNET);
    on('ALL /users/2/block', ({ method }) => envelope(user('2', { you_blocked: method === 'POST' })));
    expect(await api.add(ref, {})).toEqual({ ...ref, displayName: 'Name', fields: {} });
    await api.remove(ref);
    expect(lines()).toEqual(['POST /users/2/block', 'DELETE /users/2/block']);
    on('POST /users/2/block', envelope(user('2', { you_blocked: false })));
    expect(await codeFrom(api.add(ref, {}))).toBe('rejected');
  });

  test('the list follows `more` only where it is given', async () => {
    on('GET /users/me/blocked', envelope([user('3')]));
    on('GET /users/me/blocked', envelope([user('2')], { more: true, min_id: '77' }), 1);
    expect(await listed(blocksOf('account', APPNET))).toEqual(['2', '3']);
    expect(lines()[1]).toBe('GET /users/me/blocked?count=200&before_id=77');
    on('GET /users/me/blocked', envelope([user('2')], { more: true }));
    expect(await codeFrom(listed(blocksOf('account', APPNET)))).toBe('badAnswer');
  });

  test('only the very name is found, and only on App.net', async () => {
    on('GET /users/*', envelope(user('2')));
    const find = (target: string) => serviceFor(APPNET).findAccount(target, true);
    expect(await find('user2@app.net')).toMatchObject({ id: '2' });
    expect([await find('user@app.net'), await find('user2@a.example'), await find('a.b@app.net')]).toEqual([
      null,
      null,
      null,
    ]);
    expect(lines()).toEqual(['GET /users/@user2', 'GET /users/@user']);
  });

  test('follows that the answer leaves out are unknown, not none', async () => {
    on('GET /users/2', envelope(user('2', { you_follow: true, follows_you: false })));
    expect((await serviceFor(APPNET).relationship('2')).loss).toEqual({ following: 1, followers: 0 });
    on('GET /users/2', envelope(user('2')));
    expect(await codeFrom(serviceFor(APPNET).relationship('2'))).toBe('notFound');
  });

  test('a failure is read from the envelope', async () => {
    on('GET /token', failure(401));
    expect(await problemFrom(serviceFor(APPNET).verify())).toEqual({ code: 'signedOut', detail: 'No.' });
  });
});

describe('with an app token', () => {
  test('it needs a user who has authorised the app, and only reads', async () => {
    on('GET /token', envelope({ scopes: [] }));
    on('GET /users/*', ({ url }) =>
      url.pathname.endsWith('nobody') ? failure(404) : envelope(user(url.pathname.slice(-1))),
    );
    on('GET /users/blocked/ids', envelope({ 1: [] }));
    expect(await identify('user1')).toMatchObject({ via: 'appToken', accountId: '1', offers: { account: 'readOnly' } });
    for (const viewed of [undefined, 'nobody', '2']) expect(await codeFrom(identify(viewed))).toBe('needsUser');
  });

  test('names are fetched 200 ids at a time', async () => {
    const ids = Array.from({ length: 450 }, (_, index) => String(index + 2));
    on('GET /users/blocked/ids', envelope({ 1: ids }));
    on('GET /users', ({ url }) => {
      const asked = url.searchParams.get('ids')?.split(',') ?? [];
      return asked.length > 200 ? failure(400) : envelope(asked.map((id) => user(id)));
    });
    expect(await listed(blocksOf('account', { ...APPNET, via: 'appToken' }))).toEqual(ids.toSorted());
  });

  test('a user left out of the answer has not got an empty list', async () => {
    on('GET /users/blocked/ids', envelope({}));
    expect(await codeFrom(blocksOf('account', { ...APPNET, via: 'appToken' }).page())).toBe('forbidden');
  });
});
