import { describe, expect, test } from 'vitest';
import { codeFrom, lines, noAnswer, on, refusal, webPage } from '../api/network.ts';
import { add, domains, MINUTE, Rig, update, writes } from './support.ts';

const PREVIEW = 'GET /api/v1/domain_blocks/preview';
const PAL = { mastodon: { accounts: [{ acct: 'pal@friendly.example' }] } };
const count = (part: string) => lines().filter((line) => line.includes(part)).length;

describe('follows', () => {
  test.each([
    ['domain', 'noisy.example', 'POST /api/v1/domain_blocks'],
    ['account', 'troll@noisy.example', '/block'],
  ] as const)(
    'after the popup has looked, blocking a harmless %s takes no request before its write',
    async (kind, target, write) => {
      const rig = await Rig.connected();
      expect(await rig.engine.lookAhead(rig.list(kind), target)).toEqual({ following: 0, followers: 0 });
      if (kind === 'account') await rig.engine.readEvidenceAhead(rig.connectionId, target);
      const looked = lines().length;
      rig.time += 5000;
      expect(await rig.outcomes(await rig.submit(kind, [add(target)], { origin: 'popup' }))).toEqual(['done']);
      const afterwards = kind === 'account' ? [expect.stringContaining('/statuses')] : [];
      expect(lines().slice(looked)).toEqual([expect.stringContaining(write), ...afterwards]);
    },
  );

  test('what a popup learnt minutes ago is asked again', async () => {
    const rig = await Rig.connected();
    await rig.engine.lookAhead(rig.list('domain'), 'noisy.example');
    rig.follow('me', 'troll@noisy.example');
    rig.time += 2 * MINUTE;
    expect(await rig.outcomes(await rig.submit('domain', [add('noisy.example')], { origin: 'popup' }))).toEqual([
      'asking',
    ]);
  });

  test.each([
    ['domain', 'friendly.example'],
    ['account', 'friend@friendly.example'],
  ] as const)('a %s block that ends follows asks, and a no sends nothing', async (kind, target) => {
    const rig = await Rig.connected();
    const batchId = await rig.submit(kind, [add(target)]);
    expect((await rig.action(batchId)).question).toEqual({ warnings: [], loss: { following: 1, followers: 1 } });
    await rig.control('decline', batchId);
    expect([await rig.outcomes(batchId), writes(), rig.follows().length]).toEqual([['cancelled'], [], 2]);
  });

  test.each([
    ['a missing route', refusal(404)],
    ['a crash', refusal(500)],
    ['a refusal', refusal(403)],
    ['a web page', webPage(200)],
    ['an empty answer', {}],
  ])('%s is an unknown cost, not none', async (_name, answer) => {
    const rig = await Rig.connected();
    on(PREVIEW, answer);
    on('GET /api/v1/accounts/relationships', answer);
    for (const batchId of [
      await rig.submit('domain', [add('noisy.example')]),
      await rig.submit('account', [add('troll@noisy.example')]),
    ]) {
      expect(await rig.action(batchId)).toMatchObject({ state: 'asking', question: { loss: 'unknown' } });
    }
    expect(writes()).toEqual([]);
  });

  test('a click made offline is checked when it is sent', async () => {
    const rig = await Rig.connected();
    on(PREVIEW, noAnswer(), 1);
    const batchId = await rig.submit('domain', [add('noisy.example')]);
    expect(await rig.outcomes(batchId)).toEqual(['waiting offline']);
    rig.follow('troll@noisy.example', 'me');
    await rig.finish(batchId);
    expect(await rig.outcomes(batchId)).toEqual(['asking']);
  });

  test.each(['page', 'popup', 'import'] as const)(
    '%s: a cost that grew since the yes is asked again',
    async (origin) => {
      const rig = await Rig.connected(PAL);
      const requests = ['friendly.example', ...domains(origin === 'import' ? 8 : 0)].map((domain) => add(domain));
      const batchId = await rig.submit('domain', requests, { origin });
      rig.follow('me', 'pal@friendly.example');
      await rig.control('confirm', batchId);
      expect(await rig.action(batchId)).toMatchObject({ state: 'asking', question: { loss: { following: 2 } } });
      await rig.control('confirm', batchId);
      const { state, lostFollows = [] } = await rig.action(batchId);
      expect([state, lostFollows.map(({ handle }) => handle).sort()]).toEqual([
        'done',
        ['friend@friendly.example', 'pal@friendly.example'],
      ]);
    },
  );
});

describe('many targets', () => {
  const fans = domains(800, 'fan').map((domain) => `fan@${domain}`);
  const POPULAR = {
    mastodon: { accounts: fans.map((acct) => ({ acct })), follows: fans.map((from) => ({ from, to: 'me' })) },
  };

  test.each([
    ['few follows, many domains', {}, 30, 0, 2],
    ['few follows, few domains', {}, 2, 2, 0],
    ['many follows, few domains', POPULAR, 8, 8, 0],
    ['many follows, many domains', POPULAR, 30, 0, 12],
  ])('%s: the cheaper way is taken', async (_name, setting, size, previews, pages) => {
    const rig = await Rig.connected(setting);
    const targets = ['friendly.example', ...domains(size - 1)];
    const losses = await rig.engine.surveyLosses(rig.list('domain'), targets);
    expect(losses).toEqual([{ following: 1, followers: 1 }, ...Array(size - 1).fill({ following: 0, followers: 0 })]);
    expect([count('/preview'), count('/followers') + count('/following'), count('/follow_requests')]).toEqual([
      previews,
      pages,
      1,
    ]);
  });

  test('an import reads the follow lists once, and previews only the row that costs something', async () => {
    const rig = await Rig.connected();
    const batchId = await rig.import(
      'domain',
      [...domains(30), 'friendly.example'].map((domain) => add(domain)),
    );
    expect((await rig.batch(batchId)).counts).toMatchObject({ done: 30, asking: 1 });
    expect([count('/preview'), count('/follow')]).toEqual([1, 3]);
  });

  test('lists that cannot be read leave every row unknown or previewed, never free', async () => {
    const rig = await Rig.connected();
    on('GET /api/v1/accounts/:id/followers', refusal(403));
    expect(new Set(await rig.engine.surveyLosses(rig.list('domain'), domains(150)))).toEqual(new Set(['unknown']));
    await rig.import(
      'domain',
      ['friendly.example', ...domains(9)].map((domain) => add(domain)),
    );
    expect([rig.follows().length, rig.onServer('domain').length]).toEqual([2, 9]);
  });
});

describe('refusals', () => {
  test.each([
    ['domain', 'Handles.Example', 'ownServer'],
    ['domain', 'home.example', 'ownServer'],
    ['serverDomain', 'handles.example.', 'ownServer'],
    ['account', '@Me@handles.example', 'ownAccount'],
    ['account', 'https://home.example/@me', 'ownAccount'],
    ['account', 'trol@noisy.example', 'unknownAccount'],
    ['account', 'troll@friendly.example', 'unknownAccount'],
    ['account', 'troll@elsewhere.example', 'remoteDown'],
  ] as const)('%s %s fails as %s, whatever was agreed', async (kind, target, code) => {
    const rig = await Rig.connected({ mastodon: { domain: 'handles.example' } });
    const batchId = await rig.submit(kind, [{ ...add(target), consent: { warnings: ['suspend'], loss: 'unknown' } }]);
    expect([await rig.outcomes(batchId), writes()]).toEqual([[`failed ${code}`], []]);
  });

  test.each(['*.a.example', 'a b', 'handle.invalid', 'https://a.example/'])(
    '%j refuses its whole submission',
    async (bad) => {
      const rig = await Rig.connected();
      expect(await codeFrom(rig.submit('domain', [add('a.example'), add(bad)]))).toBe('invalidTarget');
      expect(await rig.db.count('actions')).toBe(0);
    },
  );
});

describe('warnings', () => {
  test.each([
    ['serverDomain', add('noisy.example', { severity: 'suspend' }), ['suspend']],
    ['domain', add('bsky.brid.gy'), ['bridge']],
    ['serverDomain', add('brid.gy'), ['bridge']],
    ['account', add('bsky.brid.gy@bsky.brid.gy'), ['ownBridge']],
    ['serverDomain', add('co.uk'), ['publicSuffix']],
    ['emailDomain', add('gmail.com'), ['mailProvider']],
    ...['google.com', 'yahoodns.net', 'protonmail.ch', 'mail.protection.outlook.com'].map(
      (host) => ['emailDomain', add(host), ['mailHost']] as const,
    ),
  ] as const)('%s %j asks first', async (kind, request, warnings) => {
    const rig = await Rig.connected({ mastodon: { accounts: [{ acct: 'bsky.brid.gy@bsky.brid.gy' }] } });
    const batchId = await rig.submit(kind, [{ ...request, consent: { warnings: [], loss: 'unknown' } }]);
    expect([(await rig.action(batchId)).question?.warnings, writes()]).toEqual([warnings, []]);
    await rig.agree(batchId);
    expect(rig.onServer(kind)).toEqual([request.target]);
  });

  test("raising a Limit to a suspension asks, with the server's counts if it gives them", async () => {
    const rig = await Rig.connected();
    expect(await rig.outcomes(await rig.submit('serverDomain', [add('friendly.example')]))).toEqual(['done']);
    const raise = async () =>
      (await rig.action(await rig.submit('serverDomain', [update('friendly.example', { severity: 'suspend' })])))
        .question;
    expect(await raise()).toEqual({ warnings: ['suspend'], serverLoss: { following: 2, followers: 2 } });
    on('POST /api/v1/admin/measures', refusal(403));
    expect(await raise()).toEqual({ warnings: ['suspend'] });
  });
});

describe('a guessed domain', () => {
  const SPLIT = { mastodon: { accounts: [{ acct: 'ann@split.example', webHost: 'social.split.example' }] } };
  const guess = { ...add('social.split.example'), viaAuthor: 'https://social.split.example/@ann' };

  test("gives way to the author's true domain, once the user agrees", async () => {
    const rig = await Rig.connected(SPLIT);
    const batchId = await rig.submit('domain', [guess]);
    expect(await rig.action(batchId)).toMatchObject({
      target: 'split.example',
      question: { warnings: ['otherDomain'] },
    });
    await rig.control('confirm', batchId);
    expect(rig.onServer('domain')).toEqual(['split.example']);
  });

  test.each([
    ['an address that is not found', 'domain', guess],
    ['a handle that is not found', 'domain', { ...guess, isGuess: true, viaAuthor: 'ann@social.split.example' }],
    ['nobody to look for', 'domain', { ...add('social.split.example'), isGuess: true }],
    ['an address that is not found, for the whole server', 'serverDomain', guess],
  ])('is blocked only after a yes, given %s', async (_name, kind, request) => {
    const rig = await Rig.connected();
    const batchId = await rig.submit(kind, [request]);
    expect(await rig.action(batchId)).toMatchObject({ state: 'asking', question: { warnings: ['guessedDomain'] } });
    expect(rig.onServer(kind)).toEqual([]);
    await rig.control('confirm', batchId);
    expect(rig.onServer(kind)).toEqual(['social.split.example']);
    await rig.control('undo', batchId);
    expect(rig.onServer(kind)).toEqual([]);
  });

  test('needs no question once the author is found on it', async () => {
    const rig = await Rig.connected();
    await rig.submit('domain', [{ ...add('noisy.example'), isGuess: true, viaAuthor: 'troll@noisy.example' }]);
    expect(rig.onServer('domain')).toEqual(['noisy.example']);
  });

  // A private window's address is dropped when the first try fails.
  test.each([false, true])('asks before it changes the block that is there (private: %s)', async (isPrivate) => {
    const rig = await Rig.connected();
    await rig.submit('serverDomain', [{ ...add('social.split.example'), fields: { severity: 'noop' } }]);
    const batchId = await rig.submit('serverDomain', [{ ...guess, fields: { severity: 'silence' } }], { isPrivate });
    await rig.control('editExisting', batchId);
    expect(await rig.action(batchId)).toMatchObject({ op: 'update', question: { warnings: ['guessedDomain'] } });
  });

  test('is no guess for hiding links, which go by the address itself', async () => {
    const rig = await Rig.connected(SPLIT);
    expect(await rig.action(await rig.submit('link', [guess]))).toMatchObject({
      state: 'done',
      target: 'social.split.example',
    });
  });

  test("is still checked after an outage of the user's own server", async () => {
    const rig = await Rig.connected(SPLIT);
    on('GET /*', webPage(502), 2);
    const batchId = await rig.submit('domain', [guess]);
    await rig.finish(batchId);
    expect(await rig.action(batchId)).toMatchObject({ state: 'asking', target: 'split.example' });
  });
});
