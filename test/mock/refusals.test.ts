import { describe, expect, test } from 'vitest';
import {
  DIALECTS,
  DOMAINS,
  EMAIL_DOMAINS,
  EMAILS,
  NOT_ALLOWED,
  NOT_FOUND,
  refusal,
  SERVER_DOMAINS,
  useMock,
} from './harness.ts';

const BROAD = ['read', 'write', 'follow', 'admin:read', 'admin:write'];
const RESOURCES = ['domain_blocks', 'email_domain_blocks', 'canonical_email_blocks'];
const SCOPES = [
  ...BROAD,
  ...['profile', 'read:blocks', 'write:blocks', 'read:accounts', 'read:follows', 'write:follows', 'read:search'],
  ...RESOURCES.flatMap((resource) => [`admin:read:${resource}`, `admin:write:${resource}`]),
];
const OUT_OF_SCOPE = refusal(403, 'This action is outside the authorized scopes');
const LOGINS = ['disabled', 'unconfirmed', 'unapproved'];

const scenario = {
  version: 1,
  extends: 'basic',
  mastodon: {
    accounts: [
      { id: '7', acct: 'target@noisy.example' },
      { acct: 'suspended', role: 'owner', suspended: true },
      { acct: 'federation', role: { name: 'Federation', permissions: 0x20 } },
      { acct: 'blocks', role: { name: 'Blocks', permissions: 0x80 } },
      { acct: 'stock', role: 'admin' },
      { acct: 'german', locale: 'de' },
      ...LOGINS.map((login) => ({ acct: login, role: 'owner', login })),
    ],
    tokens: [
      ...SCOPES.map((scope) => ({ token: `only-${scope}`, user: 'admin', scopes: [scope] })),
      ...['revoked', 'expired'].map((state) => ({ token: state, user: 'admin', scopes: BROAD, state })),
      ...['suspended', 'federation', 'blocks', 'stock', 'german', 'member', ...LOGINS].map((user) => ({
        token: user,
        user,
        scopes: BROAD,
      })),
      { token: 'app', scopes: BROAD },
    ],
    serverDomainBlocks: [{ domain: 'one.example' }],
    emailDomainBlocks: [{ domain: 'one.example' }],
    canonicalEmailBlocks: [{ hash: 'one' }],
  },
};

const USER_ROUTES = [
  ['GET', DOMAINS, 'read follow read:blocks'],
  ['POST', `${DOMAINS}?domain=a.example`, 'write follow write:blocks'],
  ['DELETE', `${DOMAINS}?domain=a.example`, 'write follow write:blocks'],
  ['GET', `${DOMAINS}/preview?domain=a.example`, 'write follow write:blocks'],
  ['GET', '/api/v1/blocks', 'read follow read:blocks'],
  ['POST', '/api/v1/accounts/7/block', 'write follow write:blocks'],
  ['POST', '/api/v1/accounts/7/unblock', 'write follow write:blocks'],
  ['POST', '/api/v1/accounts/7/follow', 'write follow write:follows'],
  ['POST', '/api/v1/accounts/7/unfollow', 'write follow write:follows'],
  ['GET', '/api/v1/accounts/relationships', 'read read:follows'],
  ['GET', '/api/v1/accounts/verify_credentials', 'read profile read:accounts'],
];
const OPEN_ROUTES = [
  ['GET', '/api/v1/accounts/lookup?acct=member', 'read read:accounts'],
  ['GET', '/api/v1/accounts/7', 'read read:accounts'],
  ['GET', '/api/v1/accounts/7/following', 'read read:accounts'],
  ['GET', '/api/v1/accounts/7/followers', 'read read:accounts'],
  ['GET', '/api/v2/search?q=troll', 'read read:search'],
];
const adminRoute = (method, resource, rest, access) => [
  method,
  `/api/v1/admin/${resource}${rest}`,
  `admin:${access} admin:${access}:${resource}`,
];
const ADMIN_ROUTES = [
  ...RESOURCES.flatMap((resource) => [
    adminRoute('GET', resource, '', 'read'),
    adminRoute('GET', resource, '/1', 'read'),
    adminRoute('POST', resource, '?domain=a.example&email=a@a.example', 'write'),
    adminRoute('DELETE', resource, '/1', 'write'),
  ]),
  adminRoute('PUT', 'domain_blocks', '/1', 'write'),
  adminRoute('POST', 'canonical_email_blocks', '/test?email=a@a.example', 'read'),
];

describe.each(DIALECTS)('refusals, %s', (dialect) => {
  const mock = useMock({ dialect, scenario });

  test.each([...USER_ROUTES, ...OPEN_ROUTES, ...ADMIN_ROUTES])(
    '%s %s takes exactly: %s',
    async (method, path, accepted) => {
      for (const scope of SCOPES) {
        const answer = await mock.as(`only-${scope}`).call(method, path);
        expect(answer, scope).toMatchObject(accepted.split(' ').includes(scope) ? { status: 200 } : OUT_OF_SCOPE);
        if (answer.status === 200) await mock.control('reset', {});
      }
    },
  );

  test.each(USER_ROUTES)('%s %s refuses each kind of caller in its own way', async (method, path) => {
    for (const [token, expected] of [
      [undefined, refusal(401, 'The access token is invalid')],
      ['appnet-user-token', refusal(401, 'The access token is invalid')],
      ['revoked', refusal(401, 'The access token was revoked')],
      ['expired', refusal(401, 'The access token expired')],
      ['app', refusal(422, 'This method requires an authenticated user')],
      ['suspended', refusal(403, 'Your login is currently disabled')],
      ['disabled', refusal(403, 'Your login is currently disabled')],
      ['unconfirmed', refusal(403, 'Your login is missing a confirmed e-mail address')],
      ['unapproved', refusal(403, 'Your login is currently pending approval')],
    ]) {
      expect(await mock.as(token).call(method, path), token).toMatchObject(expected);
    }
  });

  test.each(OPEN_ROUTES)('%s %s needs no token', async (method, path) => {
    expect((await mock.anyone.call(method, path)).status).toBe(200);
    expect((await mock.as('unknown').call(method, path)).status).toBe(200);
    expect((await mock.as('revoked').call(method, path)).status).toBe(401);
  });

  test.each(ADMIN_ROUTES)('%s %s needs its own permission', async (method, path) => {
    const [right, wrong] = path.startsWith(SERVER_DOMAINS) ? ['federation', 'blocks'] : ['blocks', 'federation'];
    for (const token of [undefined, 'unknown', 'app', 'member', 'moderator-token', wrong]) {
      expect(await mock.as(token).call(method, path), token).toMatchObject(NOT_ALLOWED);
    }
    for (const token of ['revoked', 'expired']) {
      expect(await mock.as(token).call(method, path)).toMatchObject(
        dialect === 'documented' ? NOT_ALLOWED : { status: 401 },
      );
    }
    expect(await mock.as('suspended').call(method, path)).toMatchObject(
      refusal(403, 'Your login is currently disabled'),
    );
    for (const token of [right, 'stock', ...LOGINS]) {
      expect((await mock.as(token).call(method, path)).status, token).toBe(200);
      await mock.control('reset', {});
    }
  });

  test('the source reports a missing record or address before the role, but after the scope', async () => {
    const current = dialect === 'current';
    for (const path of [SERVER_DOMAINS, EMAIL_DOMAINS, EMAILS]) {
      expect(await mock.anyone.get(`${path}/9`)).toMatchObject(current ? NOT_FOUND : NOT_ALLOWED);
      expect(await mock.user.get(`${path}/9`)).toMatchObject(OUT_OF_SCOPE);
      expect(await mock.anyone.post(path, {})).toMatchObject(NOT_ALLOWED);
    }
    expect((await mock.anyone.post(`${EMAILS}/test`)).status).toBe(current ? 400 : 403);
  });

  test('limited federation admits only users, save to register an app or read the instance', async () => {
    await mock.extend({ requireSignIn: true });
    for (const path of [DOMAINS, SERVER_DOMAINS, '/api/v2/search?q=a', '/api/v1/instance/domain_blocks']) {
      expect(await mock.anyone.get(path)).toMatchObject(refusal(401, 'This method requires an authenticated user'));
    }
    expect((await mock.user.get(DOMAINS)).status).toBe(200);
    expect((await mock.anyone.get('/api/v2/instance')).status).toBe(200);
    expect((await mock.anyone.post('/api/v1/apps', { client_name: 'a', redirect_uris: 'app://x' })).status).toBe(200);
  });

  test('an unknown route is a web page unless JSON is asked for', async () => {
    expect(await mock.user.get('/api/v1/nothing')).toMatchObject({
      status: 404,
      text: expect.stringContaining('<html'),
    });
    expect(await mock.as('user-token', { accept: 'application/json' }).get('/api/v1/nothing')).toMatchObject(
      refusal(404, 'Not Found'),
    );
  });

  test('the source translates by lang, then locale, then Accept-Language', async () => {
    const english = "Validation failed: Domain can't be blank";
    const german = dialect === 'current' ? 'Prüfung fehlgeschlagen: Domain darf nicht leer sein' : english;
    const error = async (token, language, json = {}) =>
      (await mock.as(token, { 'accept-language': language }).post(DOMAINS, json)).body.error;
    expect(await error('member', 'fr, en;q=0.5, de-AT;q=0.8')).toBe(german);
    expect(await error('german', 'en')).toBe(german);
    expect(await error('german', 'de', { lang: 'en' })).toBe(english);
  });
});
