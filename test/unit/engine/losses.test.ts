import { describe, expect, test } from 'vitest';
import { lines, on, refusal } from '../api/network.ts';
import { add, domains, MINUTE, Rig, remove, update, writes } from './support.ts';

const FRIEND = 'friend@friendly.example';

/** Blocks, agrees to the cost, and undoes. Gives the undo. */
async function regret(rig: Rig, kind: 'account' | 'domain', target: string) {
  const batchId = await rig.submit(kind, [add(target)]);
  await rig.control('confirm', batchId);
  return rig.undo(batchId);
}

async function followAgain(rig: Rig, undoId: string) {
  await rig.control('followAgain', undoId);
  return (await rig.batch(undoId)).followedAgainBy as string;
}

describe('a pending request to follow the user', () => {
  const ASKED = { mastodon: { followRequests: [{ from: 'troll@noisy.example', to: 'me' }] } };
  const LOSS = { following: 0, followers: 0, requests: 1 };

  test.each([
    ['account', 'troll@noisy.example', 'popup', 0],
    ['domain', 'noisy.example', 'popup', 0],
    ['account', 'troll@noisy.example', 'import', 0],
    ['domain', 'noisy.example', 'import', 20],
  ] as const)('is a cost of blocking the %s %s, from the %s', async (kind, target, origin, others) => {
    const rig = await Rig.connected(ASKED);
    const targets = [target, ...domains(others)];
    expect(await rig.engine.lookAhead(rig.list(kind), target)).toEqual(LOSS);
    expect((await rig.engine.surveyLosses(rig.list(kind), targets))[0]).toEqual(LOSS);
    const batchId = await rig.submit(
      kind,
      targets.map((one) => add(one)),
      { origin },
    );
    expect(await rig.action(batchId)).toMatchObject({ state: 'asking', question: { loss: LOSS } });
    expect(rig.onServer(kind)).not.toContain(target);
    await rig.control('confirm', batchId);
    expect(await rig.action(batchId)).toMatchObject({ state: 'done', loss: LOSS });
    expect(await rig.engine.lookAhead(rig.list(kind), target)).toEqual({ following: 0, followers: 0 });
  });

  test('is not covered by a yes to follows alone', async () => {
    const rig = await Rig.connected(ASKED);
    const consent = { warnings: [], loss: { following: 5, followers: 5 } };
    expect(await rig.outcomes(await rig.submit('domain', [{ ...add('noisy.example'), consent }]))).toEqual(['asking']);
  });

  test('makes the cost unknown where the requests cannot be read', async () => {
    const rig = await Rig.connected();
    on('GET /api/v1/follow_requests', refusal(403));
    expect(await rig.engine.lookAhead(rig.list('domain'), 'noisy.example')).toBe('unknown');
  });
});

describe('following again', () => {
  const PALS = Array.from({ length: 5 }, (_, n) => `pal${n}@pals.example`);
  const OPTIONS = { reblogs: false, notify: true, languages: ['de'] };
  const OLD_SCOPES = ['read:accounts', 'read:blocks', 'read:follows', 'read:search', 'write:blocks', 'write:follows'];
  const withPals = (scopes = ['read', 'write']) => ({
    mastodon: {
      accounts: PALS.map((acct) => ({ acct })),
      follows: PALS.map((to, n) => ({ from: 'me', to, ...(n === 0 && OPTIONS) })),
      lists: [
        { owner: 'me', title: 'Close', accounts: PALS.slice(0, 2) },
        { owner: 'me', title: 'Work', accounts: [PALS[0], FRIEND] },
      ],
      tokens: [
        { token: 'my-token', user: 'me', scopes },
        { token: 'my-other-token', user: 'me', scopes: ['read', 'write'] },
      ],
    },
  });
  async function relationship(rig: Rig) {
    const read = async (path: string) => (await rig.elsewhere(`GET /api/v1/${path}`)).json();
    const ids = PALS.map((pal) => `id[]=${rig.server.mock.world.mastodon.accountAt(pal)?.id}`);
    const members = async ({ id }) => (await read(`lists/${id}/accounts`)).map(({ acct }) => acct).sort();
    return {
      ties: await read(`accounts/relationships?${ids.join('&')}`),
      lists: await Promise.all((await read('lists')).map(members)),
    };
  }

  test.each([
    ['account', PALS[0]],
    ['domain', 'pals.example'],
  ] as const)('after a block of the %s restores options and lists', async (kind, target) => {
    const rig = await Rig.connected(withPals());
    const before = await relationship(rig);
    const undoId = await regret(rig, kind, target);
    expect((await relationship(rig)).lists).not.toEqual(before.lists);
    const follows = await rig.actions(await followAgain(rig, undoId));
    expect(await relationship(rig)).toEqual(before);
    expect(follows.flatMap(({ unrestored }) => unrestored)).toEqual([]);
  });

  test('with a token that lacks the list scopes restores the rest, and says what it could not', async () => {
    const rig = await Rig.connected(withPals(OLD_SCOPES));
    const before = await relationship(rig);
    const followsId = await followAgain(rig, await regret(rig, 'account', PALS[0]));
    expect((await relationship(rig)).ties).toEqual(before.ties);
    expect(await rig.action(followsId)).toMatchObject({ state: 'done', unrestored: ['lists'] });
  });

  test('says so when a list has been deleted since', async () => {
    const rig = await Rig.connected(withPals());
    const undoId = await regret(rig, 'account', PALS[1]);
    on('ALL /api/v1/lists/*', refusal(404));
    expect(await rig.action(await followAgain(rig, undoId))).toMatchObject({ state: 'done', unrestored: ['lists'] });
  });

  test.each(['the undo', 'the follows'])(
    'works, pressed on %s, when the server ends the follows days late',
    async (where) => {
      const rig = await Rig.connected(withPals());
      const before = await relationship(rig);
      rig.server.mock.jobs.setHold(true);
      const undoId = await regret(rig, 'domain', 'pals.example');
      const followsId = await followAgain(rig, undoId);
      expect(await rig.outcomes(followsId)).toEqual(Array(5).fill('skipped already'));

      rig.time += 3 * 24 * 60 * MINUTE;
      rig.server.mock.jobs.setHold(false);
      expect((await relationship(rig)).ties.filter(({ following }) => following)).toEqual([]);
      await rig.restart();
      await rig.control('followAgain', where === 'the undo' ? undoId : followsId);
      expect([await rig.outcomes(followsId), await relationship(rig)]).toEqual([Array(5).fill('done'), before]);
    },
  );
});

describe('a suspension’s counts', () => {
  const suspend = (rig: Rig) => rig.submit('serverDomain', [add('friendly.example', { severity: 'suspend' })]);

  test('are fresh, though the server caches them for five minutes', async () => {
    const rig = await Rig.connected();
    await rig.control('decline', await suspend(rig));
    rig.follow('admin', FRIEND);
    rig.time += 2000;
    expect((await rig.action(await suspend(rig))).question?.serverLoss).toEqual({ following: 3, followers: 2 });
  });

  test('are asked about again if they have grown before the yes', async () => {
    const rig = await Rig.connected();
    const batchId = await suspend(rig);
    rig.follow('admin', FRIEND);
    rig.time += 2000;
    await rig.agree(batchId);
    expect([(await rig.action(batchId)).question?.serverLoss, writes()]).toEqual([{ following: 3, followers: 2 }, []]);
    await rig.agree(batchId);
    expect(rig.onServer('serverDomain')).toEqual(['friendly.example']);
  });
});

describe('an email domain’s mail hosts', () => {
  const FAMILY = ['mail.example', 'mx1.hosting.example', 'mx2.hosting.example'];
  const emailDomainBlocks = [
    { domain: 'before.example' },
    ...FAMILY.map((domain, n) => ({ domain, parent: n > 0 ? FAMILY[0] : undefined })),
    { domain: 'later.example' },
  ];

  test('leave the screen with it, and come back with its undo', async () => {
    const rig = await Rig.connected({ mastodon: { emailDomainBlocks } });
    const all = rig.onServer('emailDomain');
    const batchId = await rig.submit('emailDomain', [remove('mail.example')]);
    expect((await rig.action(batchId)).alsoRemoved.map(({ target }) => target)).toEqual(FAMILY.slice(1));
    expect(await rig.cached('emailDomain')).toEqual(['before.example', 'later.example']);
    await rig.undo(batchId);
    expect([rig.onServer('emailDomain'), await rig.cached('emailDomain')]).toEqual([all, all]);
  });

  test('come back also when the removal’s answer was lost', async () => {
    const rig = await Rig.connected({ mastodon: { emailDomainBlocks } });
    rig.loseAnswer('DELETE /api/v1/admin/*');
    const batchId = await rig.submit('emailDomain', [remove('mail.example')]);
    await rig.finish(batchId);
    await rig.undo(batchId);
    expect(rig.onServer('emailDomain')).toHaveLength(5);
  });
});

test('a block made anew elsewhere is known to be removed, though the browser repeated the request', async () => {
  const rig = await Rig.connected({ mastodon: { emailDomainBlocks: [{ domain: 'mail.example' }] } });
  const path = '/api/v1/admin/email_domain_blocks';
  await rig.elsewhere(`DELETE ${path}/1`);
  await rig.elsewhere(`POST ${path}`, { domain: 'mail.example' });
  on(`DELETE ${path}/2`, (_seen, request) => rig.serve(request).then(() => rig.serve(request)));
  expect(await rig.outcomes(await rig.submit('emailDomain', [remove('mail.example')]))).toEqual(['done']);
  expect([rig.statuses.filter((status) => status === 404), await rig.cached('emailDomain')]).toEqual([[404, 404], []]);
});

test('a server block with no severity hides no other, and can be given one', async () => {
  const serverDomainBlocks = [
    { domain: 'a.example', severity: 'silence' },
    { domain: 'odd.example', severity: null },
  ];
  const rig = await Rig.connected({ mastodon: { serverDomainBlocks } });
  expect(await rig.cached('serverDomain')).toEqual(['a.example', 'odd.example']);
  expect(await rig.db.get('connections', rig.connectionId)).toMatchObject({ program: 'mastodon', suspendOnly: false });
  await rig.submit('serverDomain', [update('odd.example', { severity: 'silence' })]);
  expect(rig.rows('serverDomain').get('odd.example')?.fields.severity).toBe('silence');
});

test('an account that has moved is blocked, and its successor is named but left alone', async () => {
  const accounts = [{ acct: 'new@far.example' }, { acct: 'old@noisy.example', moved: 'new@far.example' }];
  const rig = await Rig.connected({ mastodon: { accounts } });
  expect(await rig.action(await rig.submit('account', [add('old@noisy.example')]))).toMatchObject({
    movedTo: 'new@far.example',
  });
  expect(rig.onServer('account')).toEqual(['old@noisy.example']);
});

describe('a post whose author blocks the user', () => {
  const BLOCKED = { mastodon: { accountBlocks: [{ by: 'troll@noisy.example', target: 'me' }] } };

  test('leads to its author through their profile', async () => {
    const rig = await Rig.connected(BLOCKED);
    await rig.submit('account', [add('https://noisy.example/@troll/101')]);
    expect([rig.statuses.includes(403), rig.onServer('account')]).toEqual([true, ['troll@noisy.example']]);
  });

  test('is not taken for a missing permission where its address names no profile', async () => {
    const rig = await Rig.connected();
    on('GET /api/v2/search', refusal(403), 1);
    expect(await rig.outcomes(await rig.submit('account', [add('https://noisy.example/notes/9abc')]))).toEqual([
      'failed postHidden',
    ]);
    expect(lines().filter((line) => line.startsWith('POST'))).toEqual([]);
  });
});
