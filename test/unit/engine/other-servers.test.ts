import { describe, expect, test } from 'vitest';
import { codeFrom, json, lines, noAnswer, on, refusal, seen, webPage } from '../api/network.ts';
import { standIn } from './stand-ins.ts';
import { add, domains, MINUTE, Rig, remove, writes } from './support.ts';

async function scopesAskedOf(rig: Rig) {
  await rig.engine.beginSignIn(
    { server: 'home.example', moderation: true, followCounts: true },
    'https://back.example/',
  );
  return String(seen.at(-1)?.body?.scopes).split(' ');
}

describe.each(['akkoma', 'pleroma', 'friendica', 'sharkey', 'hollo', 'pixelfed'] as const)('%s', (program) => {
  test('offers no moderation, and is asked for no admin scope', async () => {
    const rig = await standIn(program);
    expect(await rig.db.get('connections', rig.connectionId)).toMatchObject({
      program,
      handle: 'me@home.example',
      offers: { account: 'full', serverDomain: 'noRoute', emailDomain: 'noRoute', canonicalEmail: 'noRoute' },
    });
    expect(await codeFrom(rig.submit('serverDomain', [add('a.example')]))).toBe('notOffered');
    expect((await scopesAskedOf(rig)).filter((scope) => scope.startsWith('admin'))).toEqual([]);
  });

  test('blocks an account, asks where a follow would end, and undoes', async () => {
    const rig = await standIn(program);
    const batchId = await rig.submit('account', [add('troll@noisy.example'), add('friend@friendly.example')]);
    expect([await rig.outcomes(batchId), rig.onServer('account')]).toEqual([
      ['done', 'asking'],
      ['troll@noisy.example'],
    ]);
    await rig.undo(batchId);
    expect([rig.onServer('account'), rig.follows().length]).toEqual([[], 2]);
  });
});

test.each([
  ['akkoma', refusal(403, 'Invalid credentials.')],
  ['pleroma', refusal(403, 'Invalid credentials.')],
  ['friendica', webPage(401)],
  ['pixelfed', refusal(500, 'Unauthenticated.')],
] as const)('on %s, a block waits for a sign-in once the token is revoked', async (program, answer) => {
  const rig = await standIn(program);
  on('ALL /api/*', answer);
  expect(await rig.outcomes(await rig.submit('account', [add('troll@noisy.example')]))).toEqual(['waiting signedOut']);
});

describe('on Friendica', () => {
  const blockTroll = async (rig: Rig) => rig.outcomes(await rig.submit('account', [add('troll@noisy.example')]));

  test('a revoked token, whose refusal the browser hides, is not taken for an outage', async () => {
    const rig = await standIn('friendica');
    for (const route of ['v1/accounts/*', 'v2/search']) on(`ALL /api/${route}`, noAnswer());
    expect(await blockTroll(rig)).toEqual(['waiting signedOut']);
  });

  test.each([
    ['an outage', () => on('ALL /api/*', noAnswer())],
    ['a passing silence', () => on('ALL /api/v1/accounts/*', noAnswer(), 2)],
  ])('%s is not taken for a revoked token', async (_name, fail) => {
    const rig = await standIn('friendica');
    fail();
    await blockTroll(rig);
    expect(await rig.db.get('connections', rig.connectionId)).toMatchObject({ signedOut: false });
  });

  test('the 403 for an unknown handle is not taken for a missing permission', async () => {
    const rig = await standIn('friendica');
    on('GET /api/v1/accounts/lookup', refusal(403, 'Record not found'));
    expect(await rig.outcomes(await rig.submit('account', [add('nobody@noisy.example')]))).toEqual([
      'failed unknownAccount',
    ]);
  });
});

test.each(['akkoma', 'friendica'] as const)(
  'on %s, a quick check finds a new block far down the list',
  async (program) => {
    const account = (id: number) => ({ id: String(id), acct: `pest${id}@a.example` });
    const last = [account(3)];
    const link = { Link: '<https://home.example/api/v1/blocks?max_id=2>; rel="next"' };
    const rig = await standIn(program, {}, () =>
      on('GET /api/v1/blocks', ({ url }) =>
        url.searchParams.has('max_id') ? last : json([account(1), account(2)], 200, link),
      ),
    );
    last.push(account(4));
    await rig.engine.sync(rig.connectionId, 'quick', 'account');
    expect(await rig.cached('account')).toContain('pest4@a.example');
  },
);

describe.each(['akkoma', 'pleroma'] as const)('a domain block on %s', (program) => {
  test('ends no follow, so it does not ask', async () => {
    const rig = await standIn(program);
    expect(await rig.engine.lookAhead(rig.list('domain'), 'friendly.example')).toEqual({ following: 0, followers: 0 });
    expect(await rig.action(await rig.submit('domain', [add('friendly.example')]))).toMatchObject({
      state: 'done',
      loss: undefined,
    });
  });

  test('goes to the author’s web host, once the user agrees', async () => {
    const rig = await standIn(program, {
      mastodon: { accounts: [{ acct: 'ann@split.example', webHost: 'social.split.example' }] },
    });
    const batchId = await rig.submit('domain', [{ ...add('split.example'), author: 'ann@split.example' }]);
    expect([(await rig.action(batchId)).question?.warnings, writes()]).toEqual([['otherDomain'], []]);
    await rig.control('confirm', batchId);
    expect(rig.onServer('domain')).toEqual(['social.split.example']);
  });
});

describe('Sharkey', () => {
  test('its whole list is read, though it sends no Link header', async () => {
    const rows = domains(250).map((host, n) => ({
      id: `b${n}`,
      blockee: { id: `u${n}`, username: 'pest', host, name: null },
    }));
    const rig = await standIn('sharkey', {}, () =>
      on('POST /api/blocking/list', ({ body }) =>
        rows.slice(rows.findIndex(({ id }) => id === body?.untilId) + 1).slice(0, Number(body?.limit)),
      ),
    );
    expect(await rig.cached('account')).toHaveLength(250);
  });

  test('its 500 for an unknown handle means nobody', async () => {
    const rig = await standIn('sharkey');
    on('GET /api/v1/accounts/lookup', refusal(500));
    expect(await rig.outcomes(await rig.submit('account', [add('nobody@noisy.example')]))).toEqual([
      'failed unknownAccount',
    ]);
  });

  test('opening the popup makes it contact nobody', async () => {
    const rig = await standIn('sharkey');
    await rig.engine.lookAhead(rig.list('account'), 'stranger@far.example');
    expect(lines()).toEqual([expect.stringContaining('resolve=false')]);
  });
});

describe('Pixelfed', () => {
  test('is asked for the broad scopes, which are all that it knows', async () => {
    expect(await scopesAskedOf(await standIn('pixelfed'))).toEqual(['read', 'write', 'follow']);
  });

  test('an account is found without lookup', async () => {
    const rig = await standIn('pixelfed');
    on('GET /api/v1/accounts/lookup', webPage(404));
    expect(await rig.outcomes(await rig.submit('account', [add('troll@noisy.example')]))).toEqual(['done']);
  });

  test('a domain is sent as an address, after a question', async () => {
    const rig = await standIn('pixelfed');
    on('POST /api/v1/domain_blocks', []);
    const batchId = await rig.submit('domain', [add('a.example')]);
    expect(await rig.action(batchId)).toMatchObject({ state: 'asking', question: { loss: 'unknown' } });
    await rig.control('confirm', batchId);
    expect([await rig.outcomes(batchId), writes()[0]?.body]).toEqual([['done'], { domain: 'https://a.example' }]);
    expect(await rig.outcomes(await rig.submit('domain', [remove('a.example')]))).toEqual(['done']);
  });
});

describe.each(['mastodon-4.1', 'mastodon-4.2'] as const)('%s', (program) => {
  test('with no preview, a domain block asks', async () => {
    const rig = await standIn(program);
    const batchId = await rig.submit('domain', [add('a.example')]);
    expect(await rig.action(batchId)).toMatchObject({ state: 'asking', question: { loss: 'unknown' } });
    await rig.control('confirm', batchId);
    expect(rig.onServer('domain')).toEqual(['a.example']);
  });

  test.each(['manager', 'import'] as const)(
    '%s: a suspension refused under a limited parent is not called covered',
    async (origin) => {
      const rig = await standIn(program);
      const existing_domain_block = { id: '1', domain: 'a.example', severity: 'silence' };
      on('POST /api/v1/admin/domain_blocks', json({ error: 'Nein', existing_domain_block }, 422));
      const request = { ...add('sub.a.example', { severity: 'suspend' }), consent: { warnings: ['suspend' as const] } };
      const batchId = await rig.submit('serverDomain', [request], { origin });
      await rig.finish(batchId);
      expect(await rig.outcomes(batchId)).toEqual(['failed underMilder']);
    },
  );
});

test('a connection stored without its program learns it at the next sync', async () => {
  const rig = await standIn('akkoma');
  const { program: _program, ...old } = await rig.db.get('connections', rig.connectionId);
  await rig.db.put('connections', old);
  await rig.restart();
  await rig.pass(20 * MINUTE);
  expect(await rig.db.get('connections', rig.connectionId)).toMatchObject({ program: 'akkoma' });
});

describe('a report', () => {
  const EMPTY = { category: 'other', ruleIds: [], postIds: [], comment: ' ', forward: false };
  async function report(rig, more = {}) {
    const { id } = await rig.action(await rig.submit('account', [add('troll@noisy.example')]));
    seen.length = 0;
    return rig.engine.sendReport({ ...EMPTY, ...more, actionId: id });
  }

  test('is not sent to Hollo unless the user has agreed that it is forwarded, and then has nothing empty', async () => {
    const rig = await standIn('hollo');
    expect([await codeFrom(report(rig)), writes()]).toEqual(['alwaysForwarded', []]);
    await report(rig, { forward: true });
    expect(writes().map(({ body }) => body)).toEqual([
      { account_id: expect.any(String), category: 'other', forward: true },
    ]);
  });

  test.each(['pixelfed', 'sharkey'])('is not sent to %s, which has no route for it', async (program) => {
    expect([await codeFrom(report(await standIn(program))), writes()]).toEqual(['noReports', []]);
  });
});

test('an account that the server has locked waits, and its role is not blamed', async () => {
  const rig = await Rig.connected();
  let isLocked = true;
  on('ALL /api/*', () => (isLocked ? refusal(403, 'Your login is currently disabled') : undefined));
  const batchId = await rig.submit('account', [add('troll@noisy.example')]);
  await rig.pass(30 * MINUTE);
  expect(await rig.outcomes(batchId)).toEqual(['waiting accountLocked']);
  isLocked = false;
  await rig.pass(2 * MINUTE);
  expect(await rig.outcomes(batchId)).toEqual(['done']);
});
