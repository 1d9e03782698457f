import { describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, EMPTY, invalid, useMock } from './harness.ts';

const REDIRECT = 'https://app.example/back?keep=1';
// The example of RFC 7636, appendix B.
const VERIFIER = 'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk';
const PKCE = { code_challenge: 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', code_challenge_method: 'S256' };

describe.each(DIALECTS)('OAuth, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { anyone } = mock;
  const register = (fields = {}) =>
    anyone.post('/api/v1/apps', {
      client_name: 'App',
      redirect_uris: REDIRECT,
      scopes: 'read write profile',
      ...fields,
    });
  const newApp = async (fields?) => (await register(fields)).body;
  const request = (app, fields) => ({
    response_type: 'code',
    client_id: app.client_id,
    redirect_uri: REDIRECT,
    scope: 'read profile',
    state: 's t',
    ...PKCE,
    ...fields,
  });
  const consentPage = (app, fields?) => anyone.get(`/oauth/authorize?${new URLSearchParams(request(app, fields))}`);
  const decide = async (app, fields?) =>
    new URL((await anyone.post('/oauth/authorize', request(app, fields))).headers.location);
  const credentials = ({ client_id, client_secret }) => ({ client_id, client_secret });
  const newCode = async (app, fields?) => (await decide(app, fields)).searchParams.get('code');
  const exchange = (app, code, fields = {}) =>
    anyone.post('/oauth/token', {
      grant_type: 'authorization_code',
      ...credentials(app),
      code,
      redirect_uri: REDIRECT,
      code_verifier: VERIFIER,
      ...fields,
    });
  const signIn = async (app, fields?) => (await exchange(app, await newCode(app, fields))).body.access_token;

  test('signs in as the chosen user, with PKCE and state', async () => {
    const app = await newApp();
    const { text } = await consentPage(app);
    expect(text).toMatch(/value="member" checked/);
    expect(text).toMatch(/>Authorize<\/button>[^>]*>Deny<\/button>/);
    const back = await decide(app, { user: 'moderator', decision: 'authorize' });
    expect(Object.fromEntries(back.searchParams)).toEqual({ keep: '1', code: expect.any(String), state: 's t' });
    const { body } = await exchange(app, back.searchParams.get('code'));
    expect(body).toMatchObject({ token_type: 'Bearer', scope: 'read profile' });
    const client = mock.as(body.access_token);
    expect((await client.get('/oauth/userinfo')).body.preferred_username).toBe('moderator');
    expect((await client.get('/api/v1/apps/verify_credentials')).body.scopes).toEqual(['read', 'write', 'profile']);
    expect((await client.post(DOMAINS, { domain: 'a.example' })).status).toBe(403);
  });

  test('consent is skipped for a user who is logged in and has a matching token, unless a login is forced', async () => {
    const app = await newApp();
    const { headers } = await anyone.post('/oauth/authorize', request(app, { user: 'moderator' }));
    const loggedIn = mock.as(undefined, { cookie: headers['set-cookie'][0].split(';')[0] });
    const ask = (fields?) => loggedIn.get(`/oauth/authorize?${new URLSearchParams(request(app, fields))}`);
    expect((await ask()).status).toBe(200);

    const token = await signIn(app, { user: 'moderator' });
    const code = new URL((await ask()).headers.location).searchParams.get('code');
    expect((await exchange(app, code)).body.access_token).toBe(token);
    for (const page of [ask({ force_login: 'true' }), ask({ scope: 'read' }), consentPage(app)])
      expect((await page).text).toContain('Authorize');
  });

  test('a refusal redirects with access_denied, in the fragment if asked', async () => {
    const app = await newApp();
    expect((await decide(app, { decision: 'deny' })).search).toMatch(/^\?keep=1&error=access_denied&.*state=s\+t$/);
    expect((await decide(app, { decision: 'deny', response_mode: 'fragment' })).hash).toContain('error=access_denied');
  });

  test('an out-of-band app is shown its code, and PKCE is optional', async () => {
    const redirect_uri = 'urn:ietf:wg:oauth:2.0:oob';
    const app = await newApp({ redirect_uris: [redirect_uri, 'app://back'] });
    const { text } = await anyone.post('/oauth/authorize', request(app, { redirect_uri, code_challenge: undefined }));
    const [, code] = /id="code">([^<]+)/.exec(text);
    expect((await exchange(app, code, { redirect_uri, code_verifier: undefined })).status).toBe(200);
  });

  test.each([
    [{ client_id: 'unknown' }, 401],
    [{ redirect_uri: 'https://elsewhere.example/' }, 400],
    [{ response_type: 'token' }, 400],
    [{ scope: 'read:blocks' }, 400],
    [{ code_challenge_method: 'plain' }, 400],
  ])('authorizing with %j shows a %i page and does not redirect', async (fields, status) => {
    const app = await newApp();
    for (const answer of [
      await consentPage(app, fields),
      await anyone.post('/oauth/authorize', request(app, fields)),
    ]) {
      expect([answer.status, answer.headers.location]).toEqual([status, undefined]);
    }
  });

  test.each([
    [{ redirect_uri: undefined }, 400, 'invalid_request'],
    [{ code_verifier: undefined }, 400, 'invalid_request'],
    [{ code: 'wrong' }, 400, 'invalid_grant'],
    [{ redirect_uri: 'https://app.example/other' }, 400, 'invalid_grant'],
    [{ code_verifier: 'wrong' }, 400, 'invalid_grant'],
    [{ grant_type: 'password' }, 400, 'unsupported_grant_type'],
    [{ grant_type: 'client_credentials', scope: 'follow' }, 400, 'invalid_scope'],
    [{ client_secret: undefined }, 401, 'invalid_client'],
    [{ client_id: undefined, client_secret: undefined }, 401, 'invalid_client'],
  ])('exchanging with %o is %i %s', async (fields, status, error) => {
    const app = await newApp();
    expect(await exchange(app, await newCode(app), fields)).toMatchObject({
      status,
      body: { error, error_description: expect.any(String) },
    });
  });

  test('a code works once, for its own app, for ten minutes', async () => {
    const app = await newApp();
    const [first, second] = [await newCode(app), await newCode(app)];
    expect((await exchange(await newApp(), first)).body.error).toBe('invalid_grant');
    await mock.control('clock', { offsetMs: 540_000 });
    expect((await exchange(app, first)).status).toBe(200);
    expect((await exchange(app, first)).body.error).toBe('invalid_grant');
    await mock.control('clock', { offsetMs: 601_000 });
    expect((await exchange(app, second)).body.error).toBe('invalid_grant');
  });

  test('the same token comes back until its own app revokes it', async () => {
    const app = await newApp();
    const token = await signIn(app);
    expect(await signIn(app, { scope: 'profile read' })).toBe(token);
    expect(await signIn(app, { scope: 'read' })).not.toBe(token);
    const revoke = (by, json) => anyone.post('/oauth/revoke', { ...credentials(by), ...json });
    const refused = { status: 403, body: { error: 'unauthorized_client' } };
    expect(await revoke(await newApp(), { token })).toMatchObject(refused);
    expect(await revoke(app, { token, client_secret: 'wrong' })).toMatchObject(refused);
    expect((await mock.as(token).get(DOMAINS)).status).toBe(200);
    for (const json of [{}, { token: 'unknown' }, { token }]) expect(await revoke(app, json)).toMatchObject(EMPTY);
    expect((await mock.as(token).get(DOMAINS)).status).toBe(401);
    expect(await signIn(app)).not.toBe(token);
  });

  test('an app gets its own token with Basic authentication', async () => {
    const app = await newApp();
    const authorization = `Basic ${btoa(`${app.client_id}:${app.client_secret}`)}`;
    const { body } = await mock
      .as(undefined, { authorization })
      .post('/oauth/token', { grant_type: 'client_credentials' });
    expect(body.scope).toBe('read');
    expect((await mock.as(body.access_token).get(DOMAINS)).status).toBe(422);
  });

  test('registration is validated, and an array of scopes becomes read', async () => {
    expect((await newApp({ scopes: ['write'] })).scopes).toEqual(['read']);
    expect((await newApp({ redirect_uris: 'http://a.example/\napp://b' })).redirect_uris).toHaveLength(2);
    expect(await register({ redirect_uris: '/back' })).toMatchObject(invalid('Redirect URI must be an absolute URI.'));
    const redirects = [
      '',
      'https://a.example/#x',
      'javascript:void(0)',
      'data:,x',
      `https://a.example/${'x'.repeat(2000)}`,
    ];
    const others = [{ client_name: '' }, { client_name: 'x'.repeat(61) }, { scopes: 'read fly' }, { website: 'nope' }];
    for (const fields of [...redirects.map((redirect_uris) => ({ redirect_uris })), ...others]) {
      expect((await register(fields)).status, JSON.stringify(fields)).toBe(422);
    }
  });

  test('a scenario token belongs to an app with its scopes, and the metadata names the endpoints', async () => {
    expect((await mock.as('readonly-token').get('/api/v1/apps/verify_credentials')).body.scopes).toEqual(['read']);
    expect((await anyone.get('/api/v1/apps/verify_credentials')).status).toBe(401);
    expect((await anyone.get('/.well-known/oauth-authorization-server')).body).toMatchObject({
      issuer: `${mock.url}/`,
      token_endpoint: `${mock.url}/oauth/token`,
      code_challenge_methods_supported: ['S256'],
    });
  });

  test('the consent page escapes what clients supply', async () => {
    const markup = '"><img src=x>';
    const { text } = await consentPage(await newApp({ client_name: markup }), { state: markup });
    expect(text).not.toContain('<img');
    expect(text.split('&#34;&#62;&#60;img src=x&#62;')).toHaveLength(3);
  });
});
