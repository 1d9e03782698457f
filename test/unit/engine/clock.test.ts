import { describe, expect, test } from 'vitest';
import { HOLD_TIME } from '../../../lib/engine/queue/hold.ts';
import { lines, noAnswer, on, refusal, seen } from '../api/network.ts';
import { following } from './followed-lists.ts';
import { add, domains, HOUR, Rig } from './support.ts';

const TROLL = 'troll@noisy.example';
const adding = (count, name?) => domains(count, name).map((domain) => add(domain));

describe.each([
  ['an hour', HOUR, false],
  ['a day, while the worker sleeps', 24 * HOUR, true],
  ['a year, while the worker sleeps', 365 * 24 * HOUR, true],
])('when the clock is set back %s', (_name, time, sleeps) => {
  async function setBack(rig) {
    rig.setClockBack(time);
    if (sleeps) await rig.restart();
    await rig.engine.tick();
    await rig.settled();
  }

  test('work that waits for a rate limit goes on when that limit’s window ends', async () => {
    const rig = await Rig.connected({ rateLimit: { limitScale: 0.1 } });
    const batchId = await rig.import('emailDomain', adding(30));
    const { retryAt } = (await rig.batch(batchId)).hold;
    const left = retryAt - rig.now();
    await setBack(rig);
    expect((await rig.batch(batchId)).counts.waiting).toBeGreaterThan(0);
    await rig.pass(left + 5000);
    expect((await rig.batch(batchId)).counts.done).toBe(30);
  });

  test('a click is not held up by a limit that has ended', async () => {
    const rig = await Rig.connected();
    on('ALL /*', () => new Response('', { status: 429, headers: { 'Retry-After': '60' } }), 1);
    const first = await rig.submit('account', [add(TROLL)]);
    expect(await rig.outcomes(first)).toEqual(['waiting rateLimited']);
    rig.setClockBack(time);
    if (sleeps) await rig.restart();
    const second = await rig.submit('domain', [add('a.example')]);
    expect([await rig.outcomes(first), await rig.outcomes(second)]).toEqual([['done'], ['done']]);
  });

  test('a retry after an outage, and a held suspension, go ahead', async () => {
    const rig = await Rig.connected();
    const suspension = await rig.submit('serverDomain', [add('a.example', { severity: 'suspend' })]);
    await rig.control('confirm', suspension);
    on('ALL /*', noAnswer(), 1);
    const block = await rig.submit('account', [add(TROLL)]);
    expect([await rig.outcomes(suspension), await rig.outcomes(block)]).toEqual([
      ['waiting held'],
      ['waiting offline'],
    ]);
    await setBack(rig);
    await rig.pass(HOLD_TIME);
    expect([await rig.outcomes(suspension), await rig.outcomes(block)]).toEqual([['done'], ['done']]);
  });

  test.each(['succeeded', 'failed'])('a list whose last sync %s is synced again', async (last) => {
    const rig = await Rig.connected();
    if (last === 'failed') on('GET /api/v1/domain_blocks', refusal(503), 1);
    await rig.engine.sync(rig.connectionId, 'quick', 'domain');
    await rig.elsewhere('POST /api/v1/domain_blocks', { domain: 'a.example' });
    await setBack(rig);
    expect(await rig.cached('domain')).toEqual(['a.example']);
  });

  test('follows that were read before are read again, once', async () => {
    const rig = await Rig.connected();
    await rig.import('domain', adding(12));
    rig.follow('me', TROLL);
    const paused = await rig.submitPaused('domain', [...adding(30, 'e'), add('noisy.example')]);
    await setBack(rig);
    seen.length = 0;
    await rig.control('resume', paused);
    expect((await rig.outcomes(paused)).at(-1)).toBe('asking');
    expect(lines().filter((line) => line.includes('/following'))).toHaveLength(1);
  });

  test('an undo comes after its block in History', async () => {
    const rig = await Rig.connected();
    const batchId = await rig.submit('account', [add(TROLL)]);
    await setBack(rig);
    const undoId = await rig.undo(batchId);
    expect([await rig.db.getAllKeys('batches'), rig.onServer('account')]).toEqual([[batchId, undoId], []]);
  });

  test('a subscription is checked', async () => {
    const lists = await following();
    await lists.subscribe('list.txt', 'a.example');
    lists.publish('list.txt', 'a.example\nb.example');
    await setBack(lists.rig);
    expect(lists.blocked()).toEqual(['a.example', 'b.example']);
  });
});
