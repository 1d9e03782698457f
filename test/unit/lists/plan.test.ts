import { expect, test } from 'vitest';
import { isAgreed } from '../../../lib/blocks/question.ts';
import { isPublicSuffix } from '../../../lib/kinds/suffixes.ts';
import { reviewImport } from '../../../lib/lists/comparing/compare.ts';
import { planFor, writesFor } from '../../../lib/lists/comparing/plan.ts';
import { readNeverBlock } from '../../../lib/lists/never-block.ts';
import { parseList } from '../../../lib/lists/parse.ts';

const NONE = { following: 0, followers: 0 };
const LOSS = { following: 2, followers: 1 };

function ticked(kind, targets, more = {}) {
  return reviewImport({
    suffixes: { isPublicSuffix },
    kind,
    entries: targets.map((target) => ({ target, line: 1 })),
    defaultSeverity: 'silence',
    existing: [],
    followLoss: () => NONE,
    choices: new Map(targets.map((target) => [target, true])),
    ...more,
  });
}

test.each([
  ['domain', 'plain.example', {}, undefined],
  ['domain', 'plain.example', { followLoss: () => LOSS }, { warnings: [], loss: LOSS }],
  ['domain', 'plain.example', { followLoss: () => undefined }, { warnings: [], loss: 'unknown' }],
  ['domain', 'bsky.brid.gy', {}, { warnings: ['bridge'] }],
  ['account', 'bsky.brid.gy@bsky.brid.gy', {}, { warnings: ['ownBridge'] }],
  ['serverDomain', 'plain.example', {}, undefined],
  ['serverDomain', 'co.uk', { defaultSeverity: 'suspend' }, { warnings: ['publicSuffix', 'suspend'] }],
  ['emailDomain', 'gmail.com', {}, { warnings: ['mailProvider'] }],
])('a %s row for %s consents to what its review showed (%#)', (kind, target, more, consent) => {
  expect(writesFor(ticked(kind, [target], more))[0].consent).toEqual(consent);
});

test('a follow made after the review is asked about', () => {
  const [{ consent }] = writesFor(ticked('domain', ['a.example'], { followLoss: () => LOSS }));
  expect(isAgreed({ warnings: [], loss: LOSS }, consent)).toBe(true);
  expect(isAgreed({ warnings: [], loss: { ...LOSS, followers: 2 } }, consent)).toBe(false);
});

test('changes and withdrawals expect the block that was reviewed', () => {
  const fields = { severity: 'noop', publicComment: 'old' };
  const previousTargets = ['changed.example', 'gone.example'];
  const existing = previousTargets.map((target) => ({ target, fields, fromSource: true }));
  expect(writesFor(ticked('serverDomain', ['changed.example'], { existing, previousTargets }))).toEqual([
    { op: 'remove', target: 'gone.example', fields: {}, expect: fields },
    { op: 'update', target: 'changed.example', fields: { severity: 'silence' }, expect: fields },
  ]);
});

test('the plan totals the ticked rows alone', () => {
  const choices = new Map([
    ['a.example', true],
    ['b.example', true],
  ]);
  const rows = ticked('domain', ['a.example', 'b.example', 'c.example'], { choices, followLoss: () => LOSS });
  expect(planFor(rows)).toEqual({
    counts: { add: 2, update: 0, remove: 0 },
    suspensions: 0,
    loss: { following: 4, followers: 2 },
    serverLoss: NONE,
    counted: [],
    leftUncounted: 0,
    cautions: [{ caution: 'endsFollows', count: 2, examples: ['a.example', 'b.example'] }],
  });
});

test('one endless comment does not cost the import its rows', () => {
  const list = parseList(new TextEncoder().encode(`domain,public_comment\na.example,${'x'.repeat(100_001)}\n`));
  expect(list.entries).toEqual([{ target: 'a.example', line: 2 }]);
  expect(list.problems).toMatchObject([{ line: 2, kept: true }]);
});

test('never-block names are read as people type them', () => {
  expect(readNeverBlock('Pal.Example, *.pal.example\nhttps://bücher.example/about @Ann@far.example nonsense')).toEqual({
    names: ['pal.example', 'xn--bcher-kva.example', 'ann@far.example'],
    unreadable: ['nonsense'],
  });
});
