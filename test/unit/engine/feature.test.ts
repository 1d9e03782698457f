import { expect, test } from 'vitest';
import { Failure } from '../../../lib/blocks/problem.ts';
import { codeFrom } from '../api/network.ts';
import { add, Rig, writes } from './support.ts';

async function withFeature(feature) {
  const rig = await Rig.connected();
  rig.engine.context.features.push(feature);
  return rig;
}

test('a feature is asked before the guards and as a write leaves, and can stop it there', async () => {
  const asked = [];
  const rig = await withFeature({
    async checkWrite({ isLeaving }) {
      asked.push(isLeaving);
      return isLeaving ? { state: 'skipped', problem: { code: 'superseded' } } : undefined;
    },
  });
  const batchId = await rig.submit('domain', [add('a.example')]);
  expect([asked, await rig.outcomes(batchId), writes()]).toEqual([[false, true], ['skipped superseded'], []]);
});

test('a feature hears of a settled write, a note and a lift in another app, with its own stores open', async () => {
  const heard = [];
  const rig = await withFeature({
    stores: ['paces'],
    async onListChanged(tx, { targets, removed, write }) {
      await tx.paces.count();
      if (targets.length > 0) heard.push([targets, removed, write?.action.state]);
    },
  });
  await rig.submit('domain', [add('a.example')]);
  await rig.engine.saveNotes({ ...rig.list('domain'), targets: ['a.example'], reason: 'spam' });
  await rig.elsewhere('DELETE /api/v1/domain_blocks', { domain: 'a.example' });
  await rig.engine.sync(rig.connectionId, 'full', 'domain');
  expect(heard).toEqual([
    [['a.example'], [], 'done'],
    [['a.example'], [], 'done'],
    [['a.example'], ['a.example'], undefined],
  ]);
});

test('a batch that a feature refuses is not stored', async () => {
  const rig = await withFeature({ onBatchStored: () => Promise.reject(new Failure('notOffered')) });
  expect(await codeFrom(rig.submit('domain', [add('a.example')]))).toBe('notOffered');
  expect([await rig.db.count('batches'), await rig.db.count('actions')]).toEqual([0, 0]);
});

test('a write waits for what a feature does before it, and leaves even if that fails', async () => {
  const sentBefore = [];
  const rig = await withFeature({
    async beforeWrite() {
      await rig.db.count('actions');
      sentBefore.push(writes().length);
      throw new Error('Broken');
    },
  });
  const batchId = await rig.submit('domain', [add('a.example')]);
  expect([sentBefore, await rig.outcomes(batchId)]).toEqual([[0], ['done']]);
});
