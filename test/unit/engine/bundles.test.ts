import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeBackup } from '../../../lib/engine/backup/write.ts';
import { BUNDLE, bundleOf, rowsIn } from '../../../lib/store/bundle.ts';
import { bundlesOf, PIECE, splitForHandover } from '../../../lib/store/chores.ts';
import { codeFrom, noAnswer, on } from '../api/network.ts';
import { add, domains, Rig } from './support.ts';

const START = { id: 'list', position: 0 };
const row = fc.record(
  {
    op: fc.constantFrom('add', 'remove'),
    target: fc.string(),
    fields: fc.record({ obfuscate: fc.boolean(), publicComment: fc.constantFrom('', 'a', '"') }, { requiredKeys: [] }),
  },
  { requiredKeys: ['op', 'target'] },
);

test('any stretch of a bundle gives its rows back', async () => {
  await fc.assert(
    fc.property(fc.array(row, { maxLength: 30 }), fc.nat(30), fc.nat(30), (rows, from, to) => {
      expect(rowsIn(bundleOf(rows), from, to)).toEqual(rows.slice(from, to));
    }),
    { seed: 1 },
  );
});

test('a list of several bundles is stored in order, and a backup made meanwhile has each row once', async () => {
  const rig = await Rig.connected();
  on('ALL /*', noAnswer);
  const names = domains(BUNDLE + 2 * PIECE + 7);
  const { ahead, last } = splitForHandover(names.map((name, n) => add(name.toUpperCase(), { obfuscate: n % 3 === 0 })));
  const stage = await rig.engine.stageBundled(rig.list('serverDomain'), START, bundlesOf(ahead.flat()));
  const batchId = await rig.engine.submit({ ...rig.list('serverDomain'), origin: 'import', requests: last }, stage);
  const saved = JSON.parse(await (await writeBackup(rig.db, rig.now())).text());
  await rig.settled();

  const expected = names.map((name, n) => [name, 'silence', n % 3 === 0]);
  const told = (actions) => actions.map(({ target, fields }) => [target, fields.severity, fields.obfuscate]);
  expect(told(await rig.actions(batchId))).toEqual(expected);
  expect(told(saved.actions)).toEqual(expected);
  expect([await rig.db.count('chores'), await rig.db.count('pieces')]).toEqual([0, 0]);
}, 60_000);

test.each([
  ['invalidTarget', bundleOf([add('a.example'), add('a b')])],
  ['badMessage', { ...bundleOf([add('a.example')]), shapeOf: [1] }],
  ['badMessage', { ...bundleOf([add('a.example')]), shapeOf: [] }],
  ['notOffered', bundleOf([{ op: 'update' as const, target: 'a.example' }])],
])('a bad bundle is refused as %s, and nothing is kept', async (code, bundle) => {
  const rig = await Rig.connected();
  expect(await codeFrom(rig.engine.stageBundled(rig.list('domain'), START, [bundle]))).toBe(code);
  expect(await rig.db.count('pieces')).toBe(0);
});
