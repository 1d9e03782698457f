import { expect, test } from 'vitest';
import { connectionsFor } from '../../../lib/api/abilities.ts';
import { SERVERS } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { isAtLeastAsStrict, nearestParent } from '../../../lib/blocks/coverage.ts';
import { estimateDuration, reserveOf } from '../../../lib/blocks/pace.ts';
import { isAgreed } from '../../../lib/blocks/question.ts';
import { isPublicSuffix, registeredParent } from '../../../lib/kinds/suffixes.ts';
import { reachWarnings } from '../../../lib/kinds/warnings.ts';

const loss = (following: number, followers: number) => ({ following, followers });

test.each([
  [loss(0, 0), undefined, true],
  [loss(0, 1), undefined, false],
  ['unknown', undefined, false],
  [loss(1, 1), loss(2, 1), true],
  [loss(0, 2), loss(5, 1), false],
  ['unknown', loss(5, 5), false],
  [loss(9, 9), 'unknown', true],
] as const)('a cost of %j with consent to %j is agreed: %s', (cost, agreed, expected) => {
  expect(isAgreed({ warnings: [], loss: cost }, { warnings: [], loss: agreed })).toBe(expected);
});

test('every warning needs its own consent', () => {
  expect(isAgreed({ warnings: ['suspend', 'bridge'] }, { warnings: ['suspend'], loss: 'unknown' })).toBe(false);
  expect(isAgreed({ warnings: ['suspend'] }, { warnings: ['bridge', 'suspend'] })).toBe(true);
});

test.each([
  [{ severity: 'suspend' }, { severity: 'silence', rejectMedia: true }, true],
  [{ severity: 'silence' }, { severity: 'noop' }, true],
  [{ severity: 'silence' }, { severity: 'suspend' }, false],
  [{ severity: 'silence' }, { severity: 'noop', rejectReports: true }, false],
  [{ allowWithApproval: true }, { allowWithApproval: false }, false],
  [{ allowWithApproval: false }, { allowWithApproval: true }, true],
] as const)('%j does all that %j would: %s', (existing, wanted, expected) => {
  expect(isAtLeastAsStrict(existing, wanted)).toBe(expected);
});

test('the nearest parent decides, and a domain is not its own', () => {
  const find = (domain: string) => ['a.b.example', 'b.example', 'example'].find((blocked) => blocked === domain);
  expect(['a.b.example', 'ab.example', 'b.test'].map((d) => nearestParent(d, find))).toEqual([
    'b.example',
    'example',
    undefined,
  ]);
});

test('only kinds that reach subdomains warn of a public suffix', () => {
  expect([
    reachWarnings('serverDomain', 'github.io', { isPublicSuffix }),
    reachWarnings('domain', 'github.io'),
  ]).toEqual([['publicSuffix'], []]);
  expect(['social.example.co.uk', 'example.co.uk'].map(registeredParent)).toEqual(['example.co.uk', null]);
});

test('a click goes to the default connection if it can act, else to one that can, or to all', () => {
  const all = [
    { id: 'reader', ...SERVERS.mastodon.mark, offers: { account: 'readOnly' } },
    { id: 'first', ...SERVERS.mastodon.mark, offers: { account: 'full' } },
    { id: 'second', ...SERVERS.mastodon.mark, offers: { account: 'full' } },
    { id: 'appnet', ...SERVERS.appnet.mark, offers: { account: 'full' } },
  ] as Connection[];
  const chosen = (defaultConnectionId: string, useAllConnections: boolean, target = 'ann@a.example') =>
    connectionsFor(all, { defaultConnectionId, useAllConnections }, 'account', target).map(({ id }) => id);
  expect(chosen('second', false)).toEqual(['second']);
  expect(chosen('reader', false)).toEqual(['first']);
  expect(chosen('second', true)).toEqual(['first', 'second']);
  expect(chosen('second', true, 'ann@app.net')).toEqual(['appnet']);
});

test('the reserve never takes a whole window', () => {
  expect([1, 2, 20, 300, 5000].map(reserveOf)).toEqual([0, 1, 3, 9, 10]);
});

test('an estimate counts the windows that the work needs', () => {
  const usualLimit = SERVERS.mastodon.limits.requests;
  const minutes = (requests: number) => Math.floor(estimateDuration(requests, usualLimit, undefined, 0) / 60_000);
  expect([291, 292, 1000].map(minutes)).toEqual([0, 5, 15]);
  const general = { limit: 300, remaining: 9, reset: 0, opensAt: 60_000, window: 300_000, earlyTries: 0 };
  expect(estimateDuration(1, usualLimit, { budgets: { general }, clockOffset: 0 }, 0)).toBe(60_075);
});
