import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { codeFrom, HOME, lines, noAnswer, on, seen } from '../api/network.ts';
import { add, MINUTE, Rig } from './support.ts';

const REDIRECT = 'https://extension.example/back';
const USER = { server: '@me@home.example', moderation: false, followCounts: false };
const registrations = () => lines().filter((line) => line === 'POST /api/v1/apps').length;

/** Presses a button on the consent page, and gives the address that it leads to. */
async function decide(rig: Rig, consentUrl: string, decision = 'authorize') {
  const body = new URLSearchParams([...new URL(consentUrl).searchParams, ['user', 'me'], ['decision', decision]]);
  return (
    (await rig.serve(new Request(`${HOME}/oauth/authorize`, { method: 'POST', body }))).headers.get('Location') ?? ''
  );
}

async function signIn(rig: Rig, request = USER) {
  rig.connectionId = await rig.engine.finishSignIn(await decide(rig, await rig.engine.beginSignIn(request, REDIRECT)));
  await rig.settled();
  return (await rig.db.get('secrets', rig.connectionId))?.token as string;
}

const stateOf = (rig: Rig, token: string) => rig.server.mock.world.mastodon.tokens.get(token)?.state;

describe('OAuth', () => {
  test('uses PKCE, and survives a worker stopped while the user logs in', async () => {
    const rig = await Rig.start();
    const consentUrl = await rig.engine.beginSignIn(USER, REDIRECT);
    await rig.restart();
    const id = await rig.engine.finishSignIn(await decide(rig, consentUrl));

    const verifier = String(seen.find(({ line }) => line === 'POST /oauth/token')?.body?.code_verifier);
    expect(verifier).toMatch(/^[\w-]{43}$/);
    expect(consentUrl).not.toContain(verifier);
    expect(Object.fromEntries(new URL(consentUrl).searchParams)).toMatchObject({
      code_challenge: createHash('sha256').update(verifier).digest('base64url'),
      code_challenge_method: 'S256',
    });
    expect(await rig.db.get('connections', id)).toMatchObject({ handle: 'me@home.example', via: 'oauth' });
  });

  test('asks for enough to mute, hide links, gather a pile-on, shield and report', async () => {
    const rig = await Rig.start();
    await signIn(rig);
    const muted = await rig.action(await rig.submit('mute', [add('troll@noisy.example')]));
    expect(await rig.outcomes(await rig.submit('link', [add('spam.example')]))).toEqual(['done']);
    const { post } = await rig.engine.gatherPileOn(rig.connectionId, 'https://noisy.example/@troll/101');
    await rig.engine.shield.turnOn(rig.connectionId);
    expect((await rig.db.get('shields', rig.connectionId)).state).toBe('on');
    const report = { category: 'spam', ruleIds: [], postIds: [post.id], comment: '', forward: false };
    await rig.engine.sendReport({ ...report, actionId: muted.id });
    expect((await rig.action(muted.batchId)).filing?.isConfirmed).toBe(true);
  });

  test.each([
    [false, false, 'noScope', false],
    [true, false, 'full', false],
    [true, true, 'full', true],
  ])('moderation %s and counts %s ask for no more than they need', async (moderation, followCounts, offer, isBroad) => {
    const rig = await Rig.start();
    await signIn(rig, { ...USER, moderation, followCounts });
    const scopes = (await rig.db.get('secrets', rig.connectionId))?.scopes ?? [];
    const broad = scopes.filter((scope) => /^(admin:)?(read|write)$/.test(scope));
    expect(broad).toEqual(isBroad ? ['admin:read'] : []);
    expect((await rig.db.get('connections', rig.connectionId))?.offers).toMatchObject({
      domain: 'full',
      serverDomain: offer,
    });
  });

  test('a wrong, missing or used state is refused before the code is spent', async () => {
    const rig = await Rig.start();
    const back = await decide(rig, await rig.engine.beginSignIn(USER, REDIRECT));
    for (const forged of [back.replace('state=', 'state=x'), back.replace('state=', 'other=')]) {
      expect(await codeFrom(rig.engine.finishSignIn(forged))).toBe('signInMismatch');
    }
    expect(lines()).not.toContain('POST /oauth/token');
    await rig.engine.finishSignIn(back);
    expect(await codeFrom(rig.engine.finishSignIn(back))).toBe('signInMismatch');
  });

  test('a refusal connects nothing', async () => {
    const rig = await Rig.start();
    const back = await decide(rig, await rig.engine.beginSignIn(USER, REDIRECT), 'deny');
    expect(await codeFrom(rig.engine.finishSignIn(back))).toBe('signInRefused');
    expect(await rig.db.count('connections')).toBe(0);
  });

  test('the app is registered once, and again only when the server has forgotten it', async () => {
    const rig = await Rig.start();
    const token = await signIn(rig);
    expect(await signIn(rig)).toBe(token);
    expect([registrations(), stateOf(rig, token)]).toEqual([1, 'active']);
    const [registration] = await rig.db.getAll('registrations');
    rig.server.mock.world.mastodon.apps.remove(registration?.clientId ?? '');
    expect(await signIn(rig)).not.toBe(token);
    expect(registrations()).toBe(2);
  });
});

describe('signing out', () => {
  test("revokes the token and clears that connection's data, and no other's", async () => {
    const rig = await Rig.start();
    const token = await signIn(rig);
    const mine = rig.connectionId;
    await rig.submit('account', [add('https://noisy.example/@troll/101')], { reason: 'rude' });
    await rig.control('confirm', await rig.submit('domain', [add('friendly.example')]));
    await rig.connect('user-token');
    await rig.submit('domain', [add('kept.example')]);

    expect(await rig.engine.signOut(mine, true)).toEqual({ revoked: true });
    expect(stateOf(rig, token)).toBe('revoked');
    // Older servers read it from nothing but a form.
    expect(seen.find(({ line }) => line === 'POST /oauth/revoke')).toMatchObject({ isForm: true, body: { token } });
    const left = await rig.dump();
    for (const trace of [mine, token, 'troll', 'rude', 'friend']) expect(left).not.toContain(trace);
    expect(await rig.cached('domain')).toEqual(['kept.example']);
  });

  test('clears the data even when the server cannot be told, and says so', async () => {
    const rig = await Rig.start();
    const token = await signIn(rig);
    on('POST /oauth/revoke', noAnswer());
    expect(await rig.engine.signOut(rig.connectionId)).toEqual({ revoked: false });
    expect(await rig.dump()).not.toContain(token);
  });

  test('leaves a pasted token alone', async () => {
    const rig = await Rig.connected();
    await rig.engine.signOut(rig.connectionId);
    expect(seen).toEqual([]);
  });
});

test('in limited federation, a token and a sign-in both connect', async () => {
  const rig = await Rig.connected({ mastodon: { requireSignIn: true, domain: 'handles.example' } });
  const expected = { handle: 'me@handles.example', program: 'mastodon', offers: { account: 'full' } };
  expect(await rig.db.get('connections', rig.connectionId)).toMatchObject(expected);
  await signIn(rig);
  expect(await rig.db.get('connections', rig.connectionId)).toMatchObject({ ...expected, via: 'oauth' });
});

describe('a pasted token', () => {
  test.each(['wrong', '', 'two words', 'tökén'])('%j is refused as invalid', async (token) => {
    const rig = await Rig.start();
    expect(await codeFrom(rig.connect(token))).toBe('invalidToken');
  });

  test('may come with its scheme, and may be for App.net', async () => {
    const rig = await Rig.connected({}, ' Bearer appnet-user-token\n');
    expect(await rig.outcomes(await rig.submit('account', [add('@Troll@app.net')]))).toEqual(['done']);
    expect(await rig.cached('account')).toEqual(['troll@app.net']);

    const viewer = await rig.engine.connectWithToken({ server: HOME, token: 'appnet-app-token', user: 'member' });
    await rig.settled();
    expect(await rig.db.get('blocks', [viewer, 'account', 'troll@app.net'])).toBeDefined();
    expect(await codeFrom(rig.submit('account', [add('spammer@app.net')], { connectionId: viewer }))).toBe(
      'notOffered',
    );
  });
});

test.each(['documented', 'current'] as const)('%s: a revoked token loses no work and no note', async (dialect) => {
  const rig = await Rig.connected({ dialect });
  await rig.submit('serverDomain', [add('a.example')], { reason: 'spam' });
  Object.assign(rig.server.mock.world.mastodon.tokens.get('my-token') as object, { state: 'revoked' });
  const batchId = await rig.submit('serverDomain', [add('b.example')]);
  expect(await rig.outcomes(batchId)).toEqual(['waiting signedOut']);

  seen.length = 0;
  await rig.pass(60 * MINUTE);
  expect(seen).toEqual([]);
  await rig.connect('my-other-token');
  expect(await rig.outcomes(batchId)).toEqual(['done']);
  expect(await rig.note('serverDomain', 'a.example')).toMatchObject({ reason: 'spam' });
});
