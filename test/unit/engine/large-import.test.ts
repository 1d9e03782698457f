import { expect, test } from 'vitest';
import { noAnswer, on } from '../api/network.ts';
import { add, domains, MINUTE, Rig, update } from './support.ts';

const ROWS = 1000;
const consent = { warnings: ['suspend'], loss: { following: 0, followers: 0 } };
const severityOf = (at) => (at % 2 ? 'suspend' : 'silence');

test('1,000 rows arrive exactly once through limits, stops and drops, and undo restores the server', async () => {
  const serverDomainBlocks = [
    { domain: 'ours.example', severity: 'suspend', privateComment: 'by hand' },
    { domain: 'd0.example', severity: 'noop', publicComment: 'watching' },
  ];
  const rig = await Rig.connected({ rateLimit: { limitScale: 0.4 }, mastodon: { serverDomainBlocks } });
  const before = rig.rows('serverDomain');
  const spent = new Map();
  let [writes, dropped] = [0, 0];
  on('ALL /*', async ({ method, url }, request) => {
    const isWrite = ['POST', 'DELETE'].includes(method) && url.pathname.includes('domain_blocks');
    const fate = isWrite ? ++writes : 1;
    const isDropped = fate % 53 === 0 || fate % 71 === 0;
    if (isDropped) dropped += 1;
    if (fate % 71 === 0) return noAnswer();
    const window = Math.floor(rig.time / (5 * MINUTE));
    spent.set(window, (spent.get(window) ?? 0) + 1);
    const answer = await rig.serve(request);
    return isDropped ? noAnswer() : answer;
  });
  async function finishWithStops(batchId) {
    for (let wakes = 1; (await rig.batch(batchId)).counts.waiting > 0; wakes += 1) {
      expect(wakes, 'the batch ends').toBeLessThan(300);
      if (wakes % 5 === 0) {
        rig.stopWorker();
        await rig.restart();
      }
      await rig.wake();
    }
    expect((await rig.batch(batchId)).counts).toMatchObject({ done: ROWS, failed: 0, skipped: 0 });
  }

  const requests = domains(ROWS).map((domain, at) => ({
    ...(at === 0 ? update : add)(domain, { severity: severityOf(at), publicComment: `wave ${at}` }),
    consent,
  }));
  const batchId = await rig.import('serverDomain', requests);
  await finishWithStops(batchId);
  const imported = rig.rows('serverDomain');
  expect(domains(ROWS).map((domain) => imported.get(domain)?.fields.severity)).toEqual(
    requests.map(({ fields }) => fields.severity),
  );
  expect([imported.size, dropped > 25]).toEqual([ROWS + 1, true]);

  await finishWithStops(await rig.undo(batchId));
  expect(rig.rows('serverDomain')).toEqual(before);
  // The limit, 120 requests in a window, really was what held it back.
  expect(Math.max(...spent.values())).toBeGreaterThan(110);
  expect(rig.statuses.filter((status) => status === 429)).toEqual([]);
});
