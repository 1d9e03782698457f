import { afterEach, describe, expect, test, vi } from 'vitest';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { readBaseline } from '../../../lib/features/review/baseline.ts';
import { Review } from '../../../lib/features/review/review.ts';
import { recountsFor, spendingOf, timeFor } from '../../../lib/ui/notice/time-left.ts';
import { seen } from '../api/network.ts';
import { emptyDatabase, restore } from '../backup/support.ts';
import { add, domains, MINUTE, Rig } from './support.ts';

afterEach(() => vi.restoreAllMocks());

const ALL = { filter: 'all', search: '', limit: 1000 };
const NONE = { following: 0, followers: 0 };
const MEMBER_FOLLOWS = {
  accounts: [{ acct: 'pal@x.pals.example' }],
  follows: [{ from: 'member', to: 'pal@x.pals.example' }],
};
const entry = (target, severity = 'suspend') => ({ target, line: 1, severity });
const measures = () => seen.filter(({ line }) => line.endsWith('/measures')).length;
const rowsOf = (review, query = {}) => review.view({ ...ALL, ...query }).rows;
const outline = (review) =>
  rowsOf(review).map(({ ticked, status, severity, cautions }) =>
    [ticked ? '[x]' : '[ ]', status, severity, ...cautions].join(' '),
  );

async function open(rig: Rig, entries, { problems = [], ...differences } = {}) {
  const connection = { ...(await rig.db.get('connections', rig.connectionId)), ...differences };
  const options = { connection, kind: 'serverDomain', source: 'a list', defaultSeverity: 'silence', neverBlock: [] };
  const review = new Review({ entries, problems, unread: [] }, options, await readBaseline(rig.db, options));
  review.setLosses([]);
  return review;
}

/** As the page does, but on the rig's clock. Gives the targets in the order counted. */
async function count(rig: Rig, review: Review) {
  const order = [];
  for (let targets = review.toCount(4); targets.length > 0; targets = review.toCount(4)) {
    const answers = await rig.engine.countMembers(rig.connectionId, targets);
    const counts = targets.map((target, at) => [target, answers[at]]).filter(([, answer]) => !answer.code);
    review.setCounts(counts);
    order.push(...counts.map(([target]) => target));
    rig.time = Math.max(rig.time, ...answers.map(({ retryAt = 0 }) => retryAt));
  }
  return order;
}

async function send(rig: Rig, review: Review, { revision } = review.snapshot()) {
  const { requests, listed, severities } = review.sending(revision);
  const about = { source: 'a list', severities };
  if (requests.length > 0) return rig.submit('serverDomain', requests, { ...about, origin: 'import', listed });
  await rig.engine.saveSource({ ...rig.list('serverDomain'), ...about, targets: [listed] });
}

describe('members’ follows', () => {
  test('a suspension ticks itself at zero, and not while unknown, failed or unticked by the user', async () => {
    const rig = await Rig.connected({ mastodon: MEMBER_FOLLOWS });
    const review = await open(
      rig,
      ['a', 'pals', 'failed', 'unwanted'].map((name) => entry(`${name}.example`)),
    );
    expect(outline(review)).toEqual(Array(4).fill('[ ] new suspend notCounted'));
    review.setCounts([['failed.example', 'failed']]);
    review.tick('unwanted.example', false);
    expect(await count(rig, review)).toEqual(['a.example', 'pals.example']);
    expect(outline(review)).toEqual([
      '[x] new suspend',
      '[ ] new suspend endsMembersFollows',
      '[ ] new suspend countFailed',
      '[ ] new suspend notCounted',
    ]);
    expect(review.snapshot().plan).toMatchObject({ suspensions: 1, leftUncounted: 1 });
    review.tick(ALL, true);
    expect([await count(rig, review), outline(review)[3]]).toEqual([['unwanted.example'], '[x] new suspend']);
  });

  test('are counted only for rows that would be sent as new suspensions', async () => {
    const serverDomainBlocks = [{ domain: 'old.example', severity: 'suspend' }];
    const rig = await Rig.connected({ mastodon: { ...MEMBER_FOLLOWS, serverDomainBlocks } });
    const names = [
      'x.a.example',
      'a.example',
      'y.pals.example',
      'pals.example',
      'old.example',
      'x.old.example',
      'co.uk',
    ];
    const review = await open(rig, [...names.map((name) => entry(name)), entry('mild.example', 'silence')]);
    expect(await count(rig, review)).toEqual(['a.example', 'pals.example', 'y.pals.example']);
    review.tick('co.uk', true);
    expect(await count(rig, review)).toEqual(['co.uk']);
  });

  test.each([
    ['noScope', { scopes: ['admin:read:domain_blocks', 'admin:write:domain_blocks'] }],
    ['noMeasures', { program: 'mastodon-4.1' }],
  ])('with %s nothing is counted, and rows start ticked', async (obstacle, connection) => {
    const review = await open(await Rig.connected(), [entry('a.example')], connection);
    expect([review.toCount(4), outline(review)]).toEqual([[], ['[x] new suspend']]);
    expect(review.snapshot().counting).toMatchObject({ obstacle, uncountable: 1 });
  });

  test('what is sent is the snapshot, whatever is counted after it; a tick outdates it', async () => {
    const rig = await Rig.connected({ mastodon: MEMBER_FOLLOWS });
    const review = await open(rig, [entry('a.example'), entry('pals.example')]);
    review.tick('pals.example', true);
    const { revision } = review.snapshot();
    await count(rig, review);
    expect(review.sending(revision).requests).toEqual([
      { ...add('pals.example', { severity: 'suspend' }), consent: { warnings: ['suspend'] } },
    ]);
    review.tick('a.example', false);
    expect(() => review.sending(revision)).toThrow('superseded');
  });

  test('cost one count and one write a row, though the worker is stopped between them', async () => {
    const rig = await Rig.connected();
    const review = await open(
      rig,
      domains(147).map((domain) => entry(domain)),
    );
    await count(rig, review);
    await rig.restart();
    rig.time += 9 * MINUTE;
    const batch = await rig.batch(await send(rig, review));
    expect([batch.counts.done, measures()]).toEqual([147, 147]);
    // The others read the admin's own follows, for undo.
    expect(seen.length).toBe(2 * 147 + 2);
  });

  test('an old count is made again, and asked about if it has grown', async () => {
    const rig = await Rig.connected();
    const review = await open(rig, [entry('noisy.example'), entry('a.example')]);
    await count(rig, review);
    rig.follow('member', 'troll@noisy.example');
    rig.time += 11 * MINUTE;
    const batchId = await send(rig, review);
    expect(await rig.outcomes(batchId)).toEqual(['asking', 'done']);
    expect((await rig.action(batchId)).question.serverLoss).toEqual({ ...NONE, following: 1 });
  });

  test('a second review takes over the counts that are still fresh', async () => {
    const rig = await Rig.connected();
    const entries = [entry('old.example'), entry('new.example')];
    const [first, second] = [await open(rig, entries), await open(rig, entries)];
    first.setCounts([
      ['old.example', { serverLoss: NONE, countedAt: rig.time - 11 * MINUTE }],
      ['new.example', { serverLoss: NONE, countedAt: rig.time }],
    ]);
    second.inheritCounts(first, rig.time);
    expect(second.toCount(4)).toEqual(['old.example']);
  });

  test('counting draws no 429, and leaves a click its reserve', async () => {
    const rig = await Rig.connected({ rateLimit: { limitScale: 0.2 } });
    const codes = [];
    for (const domain of domains(70)) codes.push((await rig.engine.countMembers(rig.connectionId, [domain]))[0].code);
    expect(codes.at(-1)).toBe('rateLimited');
    expect(await rig.outcomes(await rig.submit('serverDomain', [add('pest.example')]))).toEqual(['done']);
    expect(rig.statuses).not.toContain(429);
  });

  test.each([15, 40, 150, 400])('the estimate for %i counted rows is within a window', async (rows) => {
    // 60 requests in five minutes.
    const rig = await Rig.connected({ rateLimit: { limitScale: 0.2 } });
    vi.spyOn(Date, 'now').mockImplementation(rig.now);
    const connection = await rig.db.get('connections', rig.connectionId);
    const review = await open(
      rig,
      domains(rows).map((domain) => entry(domain)),
    );
    await count(rig, review);
    const writing = spendingOf({ kind: 'serverDomain', origin: 'import' }, rows);
    const recounting = await recountsFor(rig.db, connection, review.snapshot().plan.counted);
    const estimate = await timeFor(rig.db, connection, [writing, recounting]);
    const start = rig.time;
    const batchId = await send(rig, review);
    await rig.finish(batchId);
    expect(Math.abs(estimate - (rig.time - start))).toBeLessThan(rows > 40 ? 5.5 * MINUTE : MINUTE);
  });

  test('the review’s counts are not charged to its batch, whose time left rests on its requests', async () => {
    const rig = await Rig.connected();
    const review = await open(
      rig,
      domains(40).map((domain) => entry(domain)),
    );
    await count(rig, review);
    const { requests } = await rig.batch(await send(rig, review));
    expect(Math.floor(requests / 40)).toBe(1);
  });
});

describe('a severity of the user’s', () => {
  test('changes what is covered, counted and sent', async () => {
    const rig = await Rig.connected({ mastodon: MEMBER_FOLLOWS });
    const review = await open(rig, [entry('a.example'), entry('x.a.example'), entry('pals.example')]);
    await count(rig, review);
    review.setSeverity({ ...ALL, isTickedOnly: true }, 'silence');
    expect(outline(review)).toEqual([
      '[x] new silence',
      '[ ] new suspend notCounted',
      '[ ] new suspend endsMembersFollows',
    ]);
    expect(rowsOf(review, { severity: 'suspend' })).toHaveLength(2);
    review.setSeverity(ALL, 'silence');
    expect(outline(review)).toEqual(['[x] new silence', '[ ] covered silence', '[x] new silence']);
    expect(review.sending(review.snapshot().revision).requests).toEqual([
      add('a.example', { severity: 'silence' }),
      add('pals.example', { severity: 'silence' }),
    ]);
    review.setSeverity(ALL);
    expect(outline(review)).toEqual(['[x] new suspend', '[ ] covered suspend', '[ ] new suspend endsMembersFollows']);
  });

  test('a ticked Limit that becomes a suspension waits for its counts', async () => {
    const rig = await Rig.connected({ mastodon: MEMBER_FOLLOWS });
    const review = await open(rig, [entry('pals.example', 'silence')]);
    review.tick('pals.example', true);
    review.setSeverity('pals.example', 'suspend');
    await count(rig, review);
    expect(outline(review)).toEqual(['[ ] new suspend endsMembersFollows']);
  });

  test('lets a server that only suspends take a Limit row', async () => {
    const review = await open(await Rig.connected(), [entry('a.example', 'silence')], { program: 'gotosocial' });
    expect(outline(review)).toEqual(['[ ] new silence suspendOnly']);
    review.setSeverity(ALL, 'suspend');
    expect(outline(review)).toEqual(['[x] new suspend']);
  });

  test('in bulk leaves alone the blocks that the import would', async () => {
    const rig = await Rig.connected();
    const first = await open(rig, [entry('a.example')]);
    await count(rig, first);
    await send(rig, first);
    const review = await open(rig, [entry('a.example'), entry('b.example')]);
    review.setSeverity(ALL, 'silence');
    expect(outline(review)).toEqual(['[ ] unchanged suspend', '[x] new silence']);
  });

  test('holds at later imports, sent or not, and is in a backup', async () => {
    const rig = await Rig.connected();
    const entries = [entry('lowered.example'), entry('unsent.example'), entry('raised.example', 'silence')];
    const first = await open(rig, entries);
    first.setSeverity({ ...ALL, severity: 'suspend' }, 'silence');
    first.setSeverity('raised.example', 'suspend');
    first.tick('unsent.example', false);
    await count(rig, first);
    await send(rig, first);

    const second = await open(rig, entries);
    expect(outline(second)).toEqual(['[ ] unchanged silence', '[x] new silence', '[ ] unchanged suspend']);
    expect(rowsOf(second)[0].choice).toEqual({ listed: 'suspend', chosen: 'silence' });
    second.tick(ALL, false);
    await send(rig, second);
    const third = await open(rig, [...entries.slice(0, 2), entry('raised.example', 'noop')]);
    expect(outline(third)).toEqual(['[ ] unchanged silence', '[x] new silence', '[x] withdrawn suspend']);

    const restored = await emptyDatabase();
    await restore(restored, await (await writeBackup(rig.db, rig.time)).text(), { now: rig.time });
    expect((await restored.getAll('sources'))[0].severities).toContain('lowered.example suspend silence');
    const consents = (await restored.getAll('actions')).flatMap(({ consent }) => consent ?? []);
    expect(consents).toEqual([{ warnings: ['suspend'], serverLoss: NONE, countedAt: expect.any(Number) }]);
  });
});

test('the reader’s warnings about a row are shown with it, and leave it ticked', async () => {
  const problems = [
    { line: 1, reason: 'An odd flag', kept: true, name: 'a.example' },
    { line: 2, reason: 'A duplicate', kept: false, name: 'a.example' },
    { line: 3, reason: 'About the file', kept: true },
  ];
  const entries = [entry('a.example', 'silence'), entry('b.example', 'silence')];
  expect(rowsOf(await open(await Rig.connected(), entries, { problems }))).toMatchObject([
    { remarks: ['An odd flag'], ticked: true },
    { remarks: [], ticked: true },
  ]);
});

test('a mute that has ended counts as absent', async () => {
  const expiresAt = '2031-01-01T00:00:00Z';
  const rig = await Rig.connected({ mastodon: { mutes: [{ by: 'me', target: 'troll@noisy.example', expiresAt }] } });
  const list = { connection: await rig.db.get('connections', rig.connectionId), kind: 'mute', source: 'a list' };
  const countAt = async (now) => (await readBaseline(rig.db, list, now)).existing.length;
  expect([await countAt(Date.parse(expiresAt) - 1), await countAt(Date.parse(expiresAt))]).toEqual([1, 0]);
});
