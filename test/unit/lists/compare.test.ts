import { describe, expect, test } from 'vitest';
import { SERVERS } from '../../../lib/api/servers.ts';
import { refusalOn } from '../../../lib/features/review/refusal.ts';
import { isPublicSuffix } from '../../../lib/kinds/suffixes.ts';
import { reviewImport, rowsToSend } from '../../../lib/lists/comparing/compare.ts';

const entry = (target, fields = {}) => ({ target, line: 1, ...fields });
const byHand = (target, fields = {}) => ({ target, fields, fromSource: false });
const imported = (target, fields = {}) => ({ target, fields, fromSource: true });
const review = (entries, more = {}) =>
  reviewImport({
    suffixes: { isPublicSuffix },
    kind: 'serverDomain',
    entries,
    defaultSeverity: 'suspend',
    existing: [],
    followLoss: () => ({ following: 0, followers: 0 }),
    ...more,
  });
const on = (server, kind) => ({ kind, refusalOf: (row) => refusalOn(SERVERS[server].mark, kind, row) });
const statuses = (rows) => rows.map(({ status }) => status);
const SUSPEND = { severity: 'suspend' };
const SILENCE = { severity: 'silence' };

test('a new server block always has a severity; other kinds send no fields', () => {
  const entries = [entry('a.example', { publicComment: 'x' })];
  expect(review(entries)[0]).toMatchObject({ status: 'new', ticked: true, fields: { ...SUSPEND, publicComment: 'x' } });
  expect(review(entries, { kind: 'domain' })[0].fields).toEqual({});
});

describe('a block made by hand', () => {
  test('is never weakened', () => {
    const [row] = review([entry('a.example', SILENCE)], { existing: [byHand('a.example', SUSPEND)] });
    expect(row).toMatchObject({ status: 'covered', ticked: false });
  });

  test('is made stricter only on request, keeping its flags and comments', () => {
    const existing = [byHand('a.example', { ...SILENCE, rejectMedia: true, publicComment: 'mine' })];
    const [row] = review([entry('a.example', { rejectMedia: false, publicComment: 'theirs' })], { existing });
    expect(row).toMatchObject({ status: 'changed', cautions: ['madeByHand'], ticked: false });
    expect(row.fields).toEqual(SUSPEND);
  });

  test('is not undercut on a subdomain', () => {
    const existing = [
      byHand('a.example', { ...SILENCE, rejectReports: true }),
      byHand('b.example', SUSPEND),
      imported('x.b.example', SUSPEND),
    ];
    const rows = review(
      [
        entry('x.a.example', { severity: 'noop', rejectMedia: true }),
        entry('y.a.example', { ...SILENCE, rejectMedia: true }),
        entry('x.b.example', SILENCE),
      ],
      { existing },
    );
    expect(statuses(rows)).toEqual(['covered', 'new', 'covered']);
    expect(rows[1].fields).toEqual({ ...SILENCE, rejectMedia: true, rejectReports: true });
  });
});

test('a block from this source follows the source, sending only what differs', () => {
  const existing = [imported('a.example', { ...SUSPEND, publicComment: 'x' }), imported('b.example', SUSPEND)];
  const rows = review(
    [entry('a.example', { ...SILENCE, publicComment: 'x' }), entry('b.example', { obfuscate: false })],
    { existing },
  );
  expect(statuses(rows)).toEqual(['changed', 'unchanged']);
  expect(rows[0].fields).toEqual(SILENCE);
});

describe('a parent in the same file', () => {
  const entries = [entry('x.a.example'), entry('a.example')];

  test.each([
    ['serverDomain', 'covered'],
    ['emailDomain', 'covered'],
    ['domain', 'new'],
  ])('for %s leaves the subdomain %s', (kind, status) =>
    expect(statuses(review(entries, { kind }))).toEqual([status, 'new']),
  );

  test('covers nothing once unticked', () => {
    expect(statuses(review(entries, { choices: new Map([['a.example', false]]) }))).toEqual(['new', 'new']);
  });

  test('is sent first', () => {
    const rows = review([entry('x.a.example'), entry('a.example', SILENCE)]);
    expect(rowsToSend(rows).map(({ target }) => target)).toEqual(['a.example', 'x.a.example']);
  });
});

describe('withdrawn', () => {
  const existing = [imported('gone.example', SUSPEND), byHand('mine.example', SUSPEND)];
  const source = { existing, previousTargets: ['gone.example', 'mine.example', 'never-sent.example'] };

  test('is only what this source added, and no longer covers its subdomains', () => {
    expect(rowsToSend(review([entry('x.gone.example')], source))).toMatchObject([
      { target: 'gone.example', status: 'withdrawn' },
      { target: 'x.gone.example', status: 'new' },
    ]);
  });

  test('includes a row turned to noop', () => {
    expect(statuses(review([entry('gone.example', { severity: 'noop' })], source))).toEqual(['withdrawn']);
  });

  test.each(['gone.example', 'gone.***mple'])('leaves alone what the unread row %s may name', (name) => {
    expect(review([], { ...source, unread: [name] })).toEqual([]);
  });
});

test.each([
  ['ownServer', entry('home.example'), { ownDomains: ['social.home.example'] }],
  ['ownAccount', entry('me@home.example'), { kind: 'account', ownHandle: 'me@home.example' }],
  ['fromPage', entry('a.example', { isFromPage: true }), {}],
  ['canary', entry('list.invalid'), {}],
  ['canary', entry('canary.tier9.example.com'), {}],
  ['neverBlock', entry('x.pal.example'), { neverBlock: ['Pal.example'] }],
  ['neverBlock', entry('pal.example'), { kind: 'domain', neverBlock: ['@pal@pal.example'] }],
  ['neverBlock', entry('any@pal.example'), { kind: 'account', neverBlock: ['pal.example'] }],
  ['bridge', entry('bsky.brid.gy'), { kind: 'domain' }],
  ['noEffect', entry('a.example', { severity: 'noop' }), { kind: 'domain' }],
  ['followsUnknown', entry('a.example'), { followLoss: undefined }],
  ['endsFollows', entry('a.example'), { followLoss: () => ({ following: 0, followers: 1 }) }],
])('%s starts unticked: %j', (caution, row, more) => {
  expect(review([row], more)).toMatchObject([{ status: 'new', cautions: [caution], ticked: false }]);
});

test.each(['cf', 'ck', 'xn--p1ai'])(
  'the top-level domain %s is warned of, or refused where it would block nothing',
  (target) => {
    for (const kind of ['serverDomain', 'emailDomain'])
      expect(review([entry(target)], { kind })).toMatchObject([{ cautions: ['publicSuffix'], ticked: false }]);
    const choices = new Map([[target, true]]);
    expect(review([entry(target)], { kind: 'domain', choices })).toMatchObject([
      { cautions: ['topLevel'], ticked: false },
    ]);
  },
);

test.each([
  [{ serverLoss: { following: 0, followers: 0 }, countedAt: 1 }, []],
  [{ serverLoss: { following: 0, followers: 1 }, countedAt: 1 }, ['endsMembersFollows']],
  ['pending', ['notCounted']],
  ['impossible', ['followsUnknown']],
])('where the admin’s own follows could not be read, the members’ count %j decides', (count, cautions) => {
  const rows = review([entry('a.example')], { followLoss: undefined, memberCount: () => count });
  expect(rows).toMatchObject([{ cautions, ticked: cautions.length === 0 }]);
});

test('limiting a server ends no follows', () => {
  expect(review([entry('a.example', SILENCE)], { followLoss: undefined })[0].ticked).toBe(true);
});

test('a list that drops most of its blocks may be another list, so nothing is lifted unasked', () => {
  const previousTargets = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => `${name}.example`);
  const source = { previousTargets, existing: previousTargets.map((target) => imported(target, SUSPEND)) };
  const keeping = (count) =>
    review(
      previousTargets.slice(0, count).map((target) => entry(target)),
      source,
    );
  expect(rowsToSend(keeping(3))).toHaveLength(3);
  expect(rowsToSend(keeping(2))).toEqual([]);
  expect(keeping(2).at(-1).cautions).toEqual(['mostWithdrawn']);
});

test('a server that can only suspend is sent no limit and no edit, even if ticked', () => {
  const entries = [entry('a.example', SILENCE), entry('b.example', { publicComment: 'new' }), entry('c.example')];
  const choices = new Map(entries.map(({ target }) => [target, true]));
  const rows = review(entries, {
    ...on('oldGoToSocial', 'serverDomain'),
    choices,
    existing: [imported('b.example', SUSPEND)],
  });
  expect(rows.map(({ cautions }) => cautions)).toEqual([['suspendOnly'], ['suspendOnly'], []]);
  expect(rowsToSend(rows).map(({ target }) => target)).toEqual(['c.example']);
});

test.each([
  ['mastodon', 'troll@noisy.example'],
  ['appnet', 'troll@app.net'],
])('a %s connection is sent only its own network’s accounts, even if all are ticked', (service, sent) => {
  const targets = ['troll@noisy.example', 'troll@app.net'];
  const choices = new Map(targets.map((target) => [target, true]));
  const rows = review(
    targets.map((target) => entry(target)),
    { ...on(service, 'account'), choices },
  );
  expect(rowsToSend(rows).map(({ target }) => target)).toEqual([sent]);
});
