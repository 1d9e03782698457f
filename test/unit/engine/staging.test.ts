import { expect, test } from 'vitest';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { CHUNK, STAGE_SIZE } from '../../../lib/store/bulk-jobs.ts';
import { rowsIn } from '../../../lib/store/bundle.ts';
import { codeFrom, noAnswer, on } from '../api/network.ts';
import { add, domains, Rig } from './support.ts';

const START = { id: 'list', position: 0 };

test('a list of several messages is stored in order, and a backup made meanwhile has each row once', async () => {
  const rig = await Rig.connected();
  on('ALL /*', noAnswer);
  const names = domains(STAGE_SIZE + 2 * CHUNK + 7);
  const rows = names.map((name, n) => add(name.toUpperCase(), { obfuscate: n % 3 === 0 }));
  const [ahead, last] = [rows.slice(0, -CHUNK), rows.slice(-CHUNK)];
  const stage = await rig.engine.stageRequests(rig.list('serverDomain'), START, ahead);
  const batchId = await rig.engine.submit({ ...rig.list('serverDomain'), origin: 'import', requests: last }, stage);
  const saved = JSON.parse(await (await writeBackup(rig.db, rig.now())).text());
  await rig.settled();

  const expected = names.map((name, n) => [name, 'silence', n % 3 === 0]);
  const told = (actions) => actions.map(({ target, fields }) => [target, fields.severity, fields.obfuscate]);
  expect(told(await rig.actions(batchId))).toEqual(expected);
  expect(told(saved.actions)).toEqual(expected);
  expect([await rig.db.count('bulkJobs'), await rig.db.count('chunks')]).toEqual([0, 0]);
}, 60_000);

test('a bundle gives each target its shape', () => {
  const shapes = [{ op: 'add', fields: { obfuscate: true } }, { op: 'remove' }];
  expect(rowsIn({ targets: ['a.example', 'b.example', 'c.example'], shapes, shapeOf: [1, 0, 1] })).toEqual([
    { op: 'remove', target: 'a.example' },
    add('b.example', { obfuscate: true }),
    { op: 'remove', target: 'c.example' },
  ]);
});

test.each([
  ['invalidTarget', 'add', ['a.example', 'a b'], [0, 0]],
  ['badMessage', 'add', ['a.example'], [1]],
  ['badMessage', 'add', ['a.example'], []],
  ['notOffered', 'update', ['a.example'], [0]],
])('a bad bundle is refused as %s, and nothing is kept', async (code, op, targets, shapeOf) => {
  const rig = await Rig.connected();
  const stage = async () =>
    rig.engine.stageRequests(rig.list('domain'), START, rowsIn({ targets, shapes: [{ op }], shapeOf }));
  expect(await codeFrom(stage())).toBe(code);
  expect(await rig.db.count('chunks')).toBe(0);
});
