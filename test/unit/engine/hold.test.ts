import { expect, test } from 'vitest';
import { HOLD_TIME } from '../../../lib/engine/queue/hold.ts';
import { json, on } from '../api/network.ts';
import { add, domains, HOUR, Rig, remove, update, writes } from './support.ts';

const SUSPEND = { severity: 'suspend' } as const;
const agreed = (target: string) => ({ ...add(target, SUSPEND), consent: { warnings: ['suspend' as const] } });
const withLimit = () =>
  Rig.connected({ mastodon: { serverDomainBlocks: [{ domain: 'a.example', severity: 'silence' }] } });

async function confirmed(rig: Rig, request) {
  const batchId = await rig.submit('serverDomain', [request], { origin: 'manager' });
  await rig.control('confirm', batchId);
  return batchId;
}

/** Each way to a suspension, up to its last click. */
const WAYS = {
  'a yes to a new one': (rig: Rig) => confirmed(rig, add('b.example', SUSPEND)),
  'a yes to raising a Limit': (rig: Rig) => confirmed(rig, update('a.example', SUSPEND)),
  'a click that carries its yes': (rig: Rig) => rig.submit('serverDomain', [agreed('b.example')]),
  async Retry(rig: Rig) {
    on('POST /api/v1/admin/domain_blocks', json({ error: 'no' }, 403), 1);
    const batchId = await rig.submit('serverDomain', [agreed('b.example')]);
    await rig.finish(batchId);
    await rig.control('retry', batchId);
    return batchId;
  },
  async 'changing the block that was in the way'(rig: Rig) {
    const batchId = await rig.submit('serverDomain', [agreed('a.example')]);
    await rig.finish(batchId);
    await rig.control('editExisting', batchId);
    return batchId;
  },
  async 'the undo of lifting one'(rig: Rig) {
    await rig.import('serverDomain', [agreed('b.example')]);
    const reversal = await rig.undo(await rig.submit('serverDomain', [remove('b.example')]));
    await rig.control('confirm', reversal);
    return reversal;
  },
};
const suspended = (rig: Rig) =>
  [...rig.rows('serverDomain').values()].filter((row) => row.fields.severity === 'suspend');

test.each(Object.entries(WAYS))('after %s, it leaves in ten seconds and nothing hurries it', async (_way, begin) => {
  const rig = await withLimit();
  const batchId = await begin(rig);
  await rig.engine.stopWaiting();
  await rig.restart();
  await rig.engine.tick();
  await rig.pass(9900);
  expect([await rig.outcomes(batchId), suspended(rig)]).toEqual([['waiting held'], []]);
  await rig.pass(100);
  expect([await rig.outcomes(batchId), suspended(rig).length]).toEqual([['done'], 1]);
});

test.each(Object.entries(WAYS))('after %s, Cancel sends nothing', async (_way, begin) => {
  const rig = await withLimit();
  const batchId = await begin(rig);
  const sent = writes().length;
  await rig.pass(HOLD_TIME - 100);
  await rig.control('undo', batchId);
  await rig.pass(HOUR);
  expect([await rig.outcomes(batchId), writes().length]).toEqual([['cancelled'], sent]);
});

test('other clicks do not wait for it', async () => {
  const rig = await Rig.connected();
  await rig.submit('serverDomain', [agreed('b.example')]);
  await rig.submit('serverDomain', [add('c.example')]);
  expect(rig.onServer('serverDomain')).toEqual(['c.example']);
});

test('an import, a yes to several and an edit of a suspension’s comment are not held', async () => {
  const rig = await Rig.connected();
  await rig.import('serverDomain', [agreed('b.example')]);
  await rig.submit('serverDomain', [update('b.example', { ...SUSPEND, publicComment: 'spam' })]);
  const several = await rig.submit(
    'serverDomain',
    domains(2).map((domain) => add(domain, SUSPEND)),
  );
  await rig.control('confirm', several);
  expect([suspended(rig).length, writes().length]).toEqual([3, 4]);
});
