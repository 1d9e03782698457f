import { describe, expect, test } from 'vitest';
import { countSuggestions } from '../../../lib/store/subscriptions.ts';
import { codeFrom, lines, noAnswer, on, seen, webPage } from '../api/network.ts';
import { csv, following, HOST } from './followed-lists.ts';
import { add, domains, HOUR, writes } from './support.ts';

const [A, B, C, D, E] = ['a', 'b', 'c', 'd', 'e'].map((name) => `${name}.example`);
const FRIENDLY = 'friendly.example';
const DAY = 24 * HOUR;

describe('review', () => {
  test('changes wait as suggestions until they are sent, and then the count is gone', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B, FRIENDLY], { apply: 'review' });
    expect(writes()).toEqual([]);
    expect(await countSuggestions(lists.rig.db)).toBe(3);
    expect(await lists.rows()).toEqual([`new ${A}`, `new ${B}`, `new ${FRIENDLY} endsFollows`]);
    await lists.accept();
    expect(lists.blocked()).toEqual([A, B]);
    expect(await lists.count()).toBe(1);

    await lists.change('one.txt', [A, C, FRIENDLY]);
    expect(writes()).toEqual([]);
    expect(await lists.rows()).toEqual([`new ${C}`, `new ${FRIENDLY} endsFollows`, `withdrawn ${B}`]);
    expect(await lists.count()).toBe(3);
    await lists.accept();
    expect(lists.blocked()).toEqual([A, C]);
  });

  test('a dismissed one stays dismissed, whatever any list does, until the user takes it after all', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B, C], { apply: 'review' });
    await lists.dismiss([A]);
    await lists.change('one.txt', [B, C]);
    await lists.change('one.txt', [A, B, C]);
    await lists.subscribe('two.txt', [A]);
    expect([await lists.count(), lists.blocked()]).toEqual([2, []]);
    expect(await lists.rows('setAside')).toEqual([`new ${A}`]);
    await lists.accept([A], 'setAside');
    expect([lists.blocked(), await lists.rows('setAside')]).toEqual([[A], []]);
  });

  test('a dismissed withdrawal leaves the block the user’s own', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B, C], { apply: 'review' });
    await lists.accept();
    await lists.change('one.txt', [A, B]);
    await lists.dismiss();
    await lists.subscribe('two.txt', [A, B, C]);
    await lists.change('two.txt', [A, B]);
    expect([await lists.count(), lists.blocked()]).toEqual([0, [A, B, C]]);
  });

  test('blocking a suggested target by hand ends its suggestion', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B], { apply: 'review' });
    await lists.settled(lists.rig.submit('domain', [add(A)]));
    expect(await lists.count()).toBe(1);
  });

  test('switching to automatic sends nothing that was waiting', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B], { apply: 'review' });
    await lists.settled(lists.rig.engine.subscriptions.choose(lists.id('one.txt'), { apply: 'automatic' }));
    await lists.change('one.txt', [A, B, C]);
    expect([lists.blocked(), await lists.count()]).toEqual([[C], 2]);
  });
});

describe('automatic', () => {
  test('plain rows go as one batch, and whatever starts unticked in an import waits', async () => {
    const lists = await following();
    await lists.rig.engine.saveSettings(() => ({ neverBlock: [C] }));
    await lists.subscribe('one.txt', [A, B, C, FRIENDLY, 'home.example', 'canary.list.example', 'bsky.brid.gy']);
    expect(lists.blocked()).toEqual([A, B]);
    expect(lists.rig.follows()).toContain('following friend@friendly.example');
    const [batch, ...others] = await lists.batches();
    expect(others).toEqual([]);
    expect(await lists.rig.outcomes(batch.id)).toEqual(['done', 'done', 'skipped forReview']);
    expect(await lists.count()).toBe(5);
    await lists.settled(lists.rig.undo(batch.id));
    expect([lists.blocked(), await lists.count()]).toEqual([[], 5]);
  });

  test('a suspension goes only when it is counted to end no member’s follow', async () => {
    const mastodon = { accounts: [{ acct: `x@${B}` }], follows: [{ from: 'member', to: `x@${B}` }] };
    const lists = await following('serverDomain', { mastodon });
    on('POST /api/v1/admin/measures', ({ body }) => (JSON.stringify(body).includes(C) ? webPage(404) : undefined));
    await lists.subscribe('one.csv', csv(`${A} suspend`, `${B} suspend`, `${C} suspend`, `${D} silence`));
    expect(lists.severities()).toEqual({ [A]: 'suspend', [D]: 'silence' });
    expect(await lists.count()).toBe(2);
  });

  test('with a token that cannot count, every suspension waits and none is tried', async () => {
    const scopes = ['read', 'write', 'admin:read:domain_blocks', 'admin:write:domain_blocks'];
    const lists = await following(
      'serverDomain',
      { mastodon: { tokens: [{ token: 'narrow', user: 'me', scopes }] } },
      'narrow',
    );
    await lists.subscribe('one.csv', csv(`${A} suspend`, `${B} silence`));
    expect([lists.severities(), await lists.count()]).toEqual([{ [B]: 'silence' }, 1]);
  });

  test('a cap holds every row to a limit, and lifting the cap only suggests', async () => {
    const lists = await following('serverDomain');
    await lists.subscribe('one.csv', csv(`${A} suspend`, `${FRIENDLY} suspend`), { maxSeverity: 'silence' });
    expect(lists.severities()).toEqual({ [A]: 'silence', [FRIENDLY]: 'silence' });
    await lists.settled(lists.rig.engine.subscriptions.choose(lists.id('one.csv'), { apply: 'automatic' }));
    expect([lists.severities(), await lists.count()]).toEqual([{ [A]: 'silence', [FRIENDLY]: 'silence' }, 2]);
  });

  test('a list’s own block follows it up and down, and is still withdrawn afterwards', async () => {
    const lists = await following('serverDomain');
    await lists.subscribe('one.csv', csv(A, B));
    await lists.change('one.csv', csv(`${A} suspend spam`, B));
    expect(lists.rig.rows('serverDomain').get(A).fields).toMatchObject({ severity: 'suspend', publicComment: 'spam' });
    await lists.change('one.csv', csv(A, B));
    expect(lists.severities()[A]).toBe('silence');
    await lists.change('one.csv', csv(`${A} noop`, B));
    expect(lists.blocked()).toEqual([B]);
  });

  test('a subdomain gets its own block when its parent is withdrawn or held back', async () => {
    const lists = await following('serverDomain');
    await lists.subscribe('one.csv', csv(A, `sub.${A}`, B, `${FRIENDLY} suspend`, `bad.${FRIENDLY}`));
    expect(lists.blocked()).toEqual([A, B, `bad.${FRIENDLY}`]);
    await lists.change('one.csv', csv(`sub.${A}`, B, `${FRIENDLY} suspend`, `bad.${FRIENDLY}`));
    expect(lists.blocked()).toEqual([B, `bad.${FRIENDLY}`, `sub.${A}`]);
  });

  test('a row that is withdrawn while it waits in the queue is never sent, and can be listed again', async () => {
    const lists = await following();
    let isDown = true;
    on('POST /api/v1/domain_blocks', () => (isDown ? Response.json({}, { status: 429 }) : undefined));
    await lists.subscribe('one.txt', [A, B, C]);
    await lists.change('one.txt', [A, B]);
    isDown = false;
    await lists.rig.pass(HOUR);
    expect(lists.blocked()).toEqual([A, B]);
    await lists.change('one.txt', [A, B, C]);
    expect(lists.blocked()).toEqual([A, B, C]);
  });

  test('changes found while the server is down are made when it is back, by another worker', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B]);
    let isDown = true;
    on('ALL /*', () => (isDown ? noAnswer() : undefined));
    await lists.change('one.txt', [A, C]);
    expect((await lists.group()).problem.code).toBe('offline');
    lists.rig.stopWorker();
    await lists.rig.restart();
    isDown = false;
    await lists.rig.pass(HOUR);
    expect([lists.blocked(), (await lists.group()).problem]).toEqual([[A, C], undefined]);
  });

  test('a list too long to look up or to store at once is one batch all the same', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', domains(450));
    expect([lists.blocked().length, (await lists.batches()).length, await lists.count()]).toEqual([450, 1, 0]);
  });

  test.each([
    ['account', ['troll@noisy.example', 'stranger@far.example']],
    ['mute', ['troll@noisy.example', 'stranger@far.example']],
    ['link', [A, B]],
    ['emailDomain', [A, B]],
    ['canonicalEmail', ['a'.repeat(64), 'b'.repeat(64)]],
  ])('a list of kind %s is followed and withdrawn', async (kind, [kept, dropped]) => {
    const lists = await following(kind);
    await lists.subscribe('one.txt', [kept, dropped]);
    expect(lists.blocked()).toEqual([kept, dropped].sort());
    await lists.change('one.txt', [kept]);
    expect([lists.blocked(), await lists.count()]).toEqual([[kept], 0]);
  });

  test('an account that the server knows by another name is neither withdrawn nor suggested again', async () => {
    const accounts = [{ acct: 'ann@split.example', webHost: 'web.split.example' }];
    const lists = await following('account', { mastodon: { accounts } });
    await lists.subscribe('one.txt', ['ann@web.split.example', 'troll@noisy.example']);
    await lists.agree(1);
    expect([lists.blocked(), await lists.count()]).toEqual([['ann@split.example', 'troll@noisy.example'], 0]);
    await lists.change('one.txt', ['troll@noisy.example']);
    expect(lists.blocked()).toEqual(['troll@noisy.example']);
  });
});

describe('checks', () => {
  test('an unchanged list costs one conditional request with no credentials, and nothing else', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, FRIENDLY]);
    await lists.change('one.txt', [A, FRIENDLY]);
    expect(lines()).toEqual(['GET /one.txt']);
    expect([seen[0].token, lists.answers]).toEqual([undefined, [200, 304]]);
  });

  test('a host that refuses the conditional header is asked plainly, and the same text changes nothing', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A]);
    on(`GET ${HOST}/one.txt`, (_seen, { headers }) => (headers.has('If-None-Match') ? noAnswer() : new Response(A)));
    await lists.change('one.txt', [A]);
    expect([lines(), (await lists.stored('one.txt')).failure]).toEqual([['GET /one.txt', 'GET /one.txt'], undefined]);
  });

  test('lists are checked once a day, a day’s changes make one batch, and a paused list is left alone', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A]);
    await lists.subscribe('two.txt', [B]);
    await lists.subscribe('three.txt', [A, B], { paused: true });
    for (const [name, rows] of [
      ['one.txt', [A, C]],
      ['two.txt', [B, D]],
      ['three.txt', [A, B, E]],
    ])
      lists.publish(name, rows);
    await lists.sleep(DAY - HOUR);
    expect(lists.answers).toHaveLength(3);
    await lists.rig.pass(2 * HOUR);
    expect([lists.answers.length, lists.blocked(), (await lists.batches()).length]).toEqual([5, [A, B, C, D], 3]);
    await lists.check('three.txt');
    expect([lists.blocked(), await lists.count()]).toEqual([[A, B, C, D], 1]);
  });

  test('a FIRES dataset is followed to its snapshot, on its own host only, and then costs one request', async () => {
    const lists = await following('serverDomain');
    const item = (entityKey, type = 'Recommendation') => ({
      type,
      entityKind: 'domain',
      entityKey,
      recommendedPolicy: 'filter',
      recommendedFilters: ['https://fires.example/filters/auto-unlisted'],
    });
    const dataset = (snapshot) => JSON.stringify({ type: 'Dataset', endpoints: { snapshot } });
    lists.publish('datasets/1/snapshot', JSON.stringify({ orderedItems: [item(A), item(B)] }));
    on(`GET ${HOST}/datasets/1`, (_seen, { headers }) =>
      headers.get('Accept').includes('json') ? undefined : webPage(200),
    );
    await lists.subscribe('datasets/1', dataset(`${HOST}/datasets/1/snapshot`));
    expect(lists.blocked()).toEqual([A, B]);
    lists.publish('datasets/1/snapshot', JSON.stringify({ orderedItems: [item(A), item(B, 'Retraction')] }));
    await lists.change('datasets/1', 'unread');
    expect([lists.blocked(), lines().filter((line) => line.includes('datasets'))]).toEqual([
      [A],
      ['GET /datasets/1/snapshot'],
    ]);

    await lists.subscribe('datasets/2', dataset('https://elsewhere.example/snapshot'));
    expect((await lists.stored('datasets/2')).failure.problem.detail).toContain('another host');
  });

  test('one address is followed once, and an unsafe one or a kind that is not offered is refused', async () => {
    const lists = await following('domain', {}, 'user-token');
    await lists.subscribe('one.txt', [A]);
    const first = lists.id('one.txt');
    await lists.subscribe('one.txt', [A], { apply: 'review' });
    expect(await lists.rig.db.getAll('subscriptions')).toMatchObject([{ id: first, apply: 'review' }]);
    expect(await codeFrom(lists.subscribe('x', '', { url: 'http://lists.example/x' }))).toBe('badFile');
    expect(await codeFrom(lists.subscribe('x', '', { url: 'https://me:secret@lists.example/x' }))).toBe('badFile');
    expect(await codeFrom(lists.subscribe('x', '', { kind: 'serverDomain' }))).toBe('notOffered');
    expect(await codeFrom(lists.rig.engine.subscriptions.check('none'))).toBe('noSubscription');
  });

  test('signing out leaves no trace of its lists', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', [A, B], { apply: 'review' });
    await lists.dismiss([A]);
    await lists.settled(lists.rig.engine.signOut(lists.rig.connectionId));
    expect(await lists.rig.dump()).not.toContain('.example');
  });
});

describe('distrust', () => {
  const TEN = domains(10);

  test.each([
    ['no answer', noAnswer(), 'offline'],
    ['an error', webPage(503), 'status 503'],
    ['a parked domain', '<!doctype html><title>For sale</title><p>Buy lists.example at shop.example', 'web page'],
    ['an empty file', '', 'empty'],
    ['a header alone', csv(), /empty|no row/],
    ['comments alone', '# moved', /empty|no row|not a blocklist/],
    ['JSON that is cut short', '[{"domain":"d0.example"},{"dom', 'not valid JSON'],
    ['an allowlist', '#domain\nd0.example', 'allowlist'],
    ['rows of another kind', 'ann@d0.example\nbob@d1.example', 'It lists accounts'],
    [
      'one page of many',
      JSON.stringify({
        partOf: 'x',
        orderedItems: [{ type: 'Recommendation', entityKind: 'domain', entityKey: A, recommendedPolicy: 'drop' }],
      }),
      'one page',
    ],
  ])('%s changes nothing, is shown with its date, and is no withdrawal', async (_name, file, cause) => {
    const lists = await following();
    await lists.subscribe('one.txt', TEN);
    await lists.subscribe('two.txt', [TEN[0], A, B]);
    const before = lists.rig.now();
    await lists.change('one.txt', file);
    const { failure, version } = await lists.stored('one.txt');
    expect(failure.problem.detail ?? failure.problem.code).toMatch(cause);
    expect([failure.since, failure.at, version.rows, writes()]).toEqual([before, before, 10, []]);
    await lists.change('two.txt', [A, B]);
    expect([writes(), await lists.count()]).toEqual([[], 0]);
    await lists.change('one.txt', TEN);
    expect([(await lists.stored('one.txt')).failure, writes()]).toEqual([undefined, []]);
  });

  test.each([
    ['loses most of its rows', TEN.slice(0, 4), { lost: 6, gained: 0 }],
    ['is replaced by as many others', domains(10, 'x'), { lost: 10, gained: 10 }],
    ['grows out of all proportion', [...TEN, ...domains(21, 'x')], { lost: 0, gained: 21 }],
  ])('a list that %s waits, and then only suggests', async (_name, rows, doubt) => {
    const lists = await following();
    await lists.subscribe('one.txt', TEN);
    await lists.change('one.txt', rows);
    await lists.sleep(2 * DAY);
    await lists.change('one.txt', [...rows, A]);
    await lists.change('one.txt', rows);
    expect([(await lists.stored('one.txt')).doubt, await countSuggestions(lists.rig.db)]).toMatchObject([doubt, 1]);
    await lists.check('one.txt', true);
    expect([(await lists.stored('one.txt')).doubt, await lists.count()]).toEqual([
      undefined,
      doubt.lost + doubt.gained,
    ]);
    await lists.sleep(2 * DAY);
    expect(lists.blocked()).toEqual(TEN);
    const withdrawals = (await lists.rows()).filter((row) => row.startsWith('withdrawn'));
    expect(withdrawals.filter((row) => row.endsWith('mostWithdrawn'))).toHaveLength(doubt.lost);
  });

  test('half of a list may go, and a list that recovers needs no review', async () => {
    const lists = await following();
    await lists.subscribe('one.txt', TEN);
    await lists.change('one.txt', TEN.slice(0, 1));
    await lists.change('one.txt', TEN.slice(0, 5));
    expect([lists.blocked(), await countSuggestions(lists.rig.db)]).toEqual([TEN.slice(0, 5), 0]);
  });

  test('a row that becomes starred or unreadable is not withdrawn until it is gone', async () => {
    const lists = await following('serverDomain');
    await lists.subscribe('one.csv', csv('spammy.example', A, B, C));
    await lists.change('one.csv', csv('spa***.example', `${A} banana`, B, C));
    expect([writes(), await lists.count()]).toEqual([[], 0]);
    await lists.change('one.csv', csv(B, C));
    expect(lists.blocked()).toEqual([B, C]);
  });
});
