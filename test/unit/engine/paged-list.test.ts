import { expect, test } from 'vitest';
import { on, seen } from '../api/network.ts';
import { add, domains, gate, Rig, update } from './support.ts';

const ADMIN = '/api/v1/admin/domain_blocks';
const looks = () => seen.filter(({ method }) => method === 'GET').length;

async function imported(rows: number, setting = {}) {
  const rig = await Rig.connected(setting);
  const batchId = await rig.import(
    'serverDomain',
    domains(rows).map((domain) => add(domain)),
  );
  await rig.finish(batchId);
  seen.length = 0;
  return { rig, batchId };
}

test('the undo of an import takes one request a row, and the list’s pages', async () => {
  const { rig, batchId } = await imported(210, { dialect: 'documented' });
  await rig.undo(batchId);
  expect([rig.onServer('serverDomain'), seen.length]).toEqual([[], 210 + 2]);
});

test('so does that of an import of mutes, whose page takes two', async () => {
  const handles = domains(12).map((domain) => `troll@${domain}`);
  const rig = await Rig.connected({ mastodon: { accounts: handles.map((acct) => ({ acct })) } });
  const batchId = await rig.import(
    'mute',
    handles.map((handle) => add(handle)),
  );
  seen.length = 0;
  await rig.undo(batchId);
  expect([rig.onServer('mute'), seen.length]).toEqual([[], 12 + 2]);
});

test('a few rows under a long list are looked at one by one', async () => {
  const { rig, batchId } = await imported(3);
  await rig.import(
    'serverDomain',
    domains(20, 'later').map((domain) => add(domain)),
  );
  seen.length = 0;
  await rig.undo(batchId);
  expect([rig.onServer('serverDomain').length, looks()]).toEqual([20, 3]);
});

test('an edit in another app while the undo stands still is seen', async () => {
  const { rig, batchId } = await imported(30);
  const held = gate();
  on(`DELETE ${ADMIN}/*`, (_seen, request) => held.pass().then(() => rig.serve(request)), 4);
  await rig.engine.control('undo', { batchId });
  await held.reached;
  await rig.elsewhere(`PUT ${ADMIN}/${rig.rows('serverDomain').get('d0.example')?.id}`, { obfuscate: true });
  rig.time += 3000;
  held.open();
  await rig.settled();
  expect(rig.onServer('serverDomain')).toEqual(['d0.example']);
});

test('so is the user’s own edit, however soon after the page was read', async () => {
  const { rig, batchId } = await imported(30);
  const held = gate();
  on(`DELETE ${ADMIN}/*`, (_seen, request) => held.pass().then(() => rig.serve(request)), 4);
  await rig.engine.control('undo', { batchId });
  await held.reached;
  const requests = [update('d0.example', { obfuscate: true })];
  const edit = await rig.engine.submit({ ...rig.list('serverDomain'), origin: 'manager', requests });
  await expect.poll(() => rig.outcomes(edit)).toEqual(['done']);
  held.open();
  await rig.settled();
  expect(rig.onServer('serverDomain')).toEqual(['d0.example']);
});
