import { afterEach, expect, test, vi } from 'vitest';
import { spendingOf, timeFor, timeLeftOf } from '../../../lib/ui/notice/time-left.ts';
import { add, domains, MINUTE, Rig } from './support.ts';

afterEach(() => vi.restoreAllMocks());

const handles = domains(250).map((domain) => `pest@${domain}`);
const people = (isKnown: (n: number) => boolean) => ({
  accounts: handles.map((acct, n) => ({ acct, known: isKnown(n) })),
});

async function connected(mastodon = {}) {
  // 60 requests in five minutes.
  const rig = await Rig.connected({ rateLimit: { limitScale: 0.2 }, mastodon });
  vi.spyOn(Date, 'now').mockImplementation(rig.now);
  const connection = await rig.db.get('connections', rig.connectionId);
  const timeLeft = async (batchId: string) => timeLeftOf(rig.db, connection, await rig.batch(batchId));
  return { rig, connection, timeLeft };
}

/** Runs the batch to its end, and gives the estimate's error in five-minute windows. */
async function errorOf(rig: Rig, batchId: string, estimate: number, start = rig.time) {
  await rig.finish(batchId);
  expect(rig.time - start).toBeGreaterThan(20 * MINUTE);
  return Math.round(Math.abs(estimate - (rig.time - start)) / (5 * MINUTE));
}

test('a review’s estimate is within a window of the time that the import takes', async () => {
  const { rig, connection } = await connected();
  const estimate = await timeFor(rig.db, connection, [spendingOf({ kind: 'serverDomain', origin: 'import' }, 600)]);
  const batchId = await rig.import(
    'serverDomain',
    domains(600).map((domain) => add(domain)),
  );
  expect(await errorOf(rig, batchId, estimate)).toBeLessThanOrEqual(1);
});

test.each([
  ['known', () => true],
  ['unknown', () => false],
  ['half known', (n: number) => n % 2 === 0],
])('for %s accounts, the time left is within a window once two have passed', async (_name, isKnown) => {
  const { rig, timeLeft } = await connected(people(isKnown));
  const batchId = await rig.import(
    'account',
    handles.map((handle) => add(handle)),
  );
  await rig.pass(10 * MINUTE);
  expect(await errorOf(rig, batchId, await timeLeft(batchId))).toBeLessThanOrEqual(1);
});

test('a batch’s time left includes the batch ahead of it', async () => {
  const { rig, timeLeft } = await connected();
  await rig.import(
    'serverDomain',
    domains(400).map((domain) => add(domain)),
  );
  const second = await rig.import(
    'serverDomain',
    domains(20, 'late').map((domain) => add(domain)),
  );
  expect(await errorOf(rig, second, await timeLeft(second))).toBeLessThanOrEqual(1);
});

test('3,000 rows are said to take ten windows, though no two answers name the same reset', async () => {
  const rig = await Rig.connected({ rateLimit: true });
  vi.spyOn(Date, 'now').mockImplementation(rig.now);
  for (const domain of domains(10)) {
    rig.time += 137;
    await rig.submit('domain', [add(domain)]);
  }
  const connection = await rig.db.get('connections', rig.connectionId);
  const estimate = await timeFor(rig.db, connection, [spendingOf({ kind: 'domain', origin: 'import' }, 3000)]);
  expect(Math.round(estimate / MINUTE)).toBe(50);
});
