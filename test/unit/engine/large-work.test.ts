import { expect, test } from 'vitest';
import { readBackup, splitBackup } from '../../../lib/features/backup/read.ts';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { CHUNK, READ_SIZE } from '../../../lib/store/bulk-jobs.ts';
import { codeFrom, noAnswer, on } from '../api/network.ts';
import { add, domains, MINUTE, Rig, remove } from './support.ts';

const SIZE = 2 * CHUNK + 5;
const requests = (count = SIZE) => domains(count).map((domain) => add(domain));
const asImport = (rig: Rig, count = SIZE) => ({
  ...rig.list('emailDomain'),
  origin: 'import' as const,
  source: 'a list',
  listed: domains(count).join('\n'),
  requests: requests(count),
});
const leftovers = async (rig: Rig) => (await rig.db.count('bulkJobs')) + (await rig.db.count('chunks'));

/** A cancelled row whose request had left goes on waiting, but only to learn its fate. */
const stillWanted = async (rig: Rig, batchId: string) =>
  (await rig.actions(batchId)).filter(({ state, withdrawn }) => state === 'waiting' && !withdrawn).length;

/** Stops the worker as its `stop`th transaction begins, and starts another. False if the work needed fewer. */
async function isStoppedAt(rig: Rig, stop: number, work: () => Promise<unknown>) {
  let begun = 0;
  rig.disk.onBegin = () => {
    begun += 1;
    if (begun === stop) rig.stopWorker();
  };
  await work().catch(() => undefined);
  await rig.settled();
  rig.disk.onBegin = () => {};
  await rig.restart();
  await rig.engine.tick();
  await rig.pass(11 * MINUTE);
  return begun >= stop;
}

/** Leaves work waiting, so that only its storing is under test. */
async function offline() {
  const rig = await Rig.connected();
  on('ALL /api/v1/admin/email_domain_blocks', noAnswer());
  return rig;
}

test('wherever the worker is stopped, an import and its source are stored whole or not at all', async () => {
  const seen = new Set<number>();
  for (let stop = 1; stop <= 16; stop += 1) {
    const rig = await offline();
    await isStoppedAt(rig, stop, () => rig.engine.submit(asImport(rig)));
    const stored = await Promise.all((['batches', 'sources', 'actions'] as const).map((name) => rig.db.count(name)));
    expect(
      [
        [0, 0, 0],
        [1, 1, SIZE],
      ],
      `stopped at ${stop}`,
    ).toContainEqual(stored);
    expect(await leftovers(rig)).toBe(0);
    seen.add(stored[0]);
  }
  expect(seen).toEqual(new Set([0, 1]));
});

test.each(['cancel', 'undo'] as const)(
  'wherever the worker is stopped, %s reaches every row or none',
  async (control) => {
    const seen = new Set<number>();
    for (let stop = 1; stop <= 22; stop += 3) {
      const rig = await (control === 'cancel' ? offline() : Rig.connected());
      const batchId = await rig.submit('emailDomain', requests(), { origin: 'import' });
      await isStoppedAt(rig, stop, () => rig.engine.control(control, { batchId }));
      const { underway } = await rig.batch(batchId);
      const left = control === 'cancel' ? await stillWanted(rig, batchId) : rig.onServer('emailDomain').length;
      expect([0, SIZE], `stopped at ${stop}`).toContain(left);
      expect([underway, await leftovers(rig)]).toEqual([undefined, 0]);
      seen.add(left);
    }
    expect(seen).toEqual(new Set([0, SIZE]));
  },
  60_000,
);

test('wherever the worker is stopped, a backup is restored whole or not at all', async () => {
  const old = await Rig.connected();
  await old.submit('emailDomain', requests(), { origin: 'import', reason: 'spam' });
  const parts = splitBackup(await readBackup(await writeBackup(old.db, old.now())));
  const seen = new Set<number>();
  for (let stop = 1; stop <= parts.length + 20; stop += 1) {
    const rig = await Rig.start();
    await isStoppedAt(rig, stop, async () => {
      let stage = { id: 'restore', position: 0 };
      for (const part of parts) stage = await rig.engine.stageRestore(stage, part);
      await rig.engine.acceptRestore(stage);
    });
    const names = ['connections', 'batches', 'blocks', 'notes', 'actions'] as const;
    const stored = await Promise.all(names.map((name) => rig.db.count(name)));
    expect(
      [
        [0, 0, 0, 0, 0],
        [1, 1, SIZE, SIZE, SIZE],
      ],
      `stopped at ${stop}`,
    ).toContainEqual(stored);
    expect(await leftovers(rig)).toBe(0);
    seen.add(stored[0]);
  }
  expect(seen).toEqual(new Set([0, 1]));
});

test('no transaction of an import or its cancelling writes more than a chunk', async () => {
  const rig = await offline();
  const sizes: number[] = [];
  rig.disk.onCommit = (rows) => sizes.push(rows.length);
  const batchId = await rig.engine.submit(asImport(rig, READ_SIZE + 1));
  await rig.settled();
  await rig.control('cancel', batchId);
  expect([await stillWanted(rig, batchId), await rig.db.count('actions')]).toEqual([0, READ_SIZE + 1]);
  // Besides its rows, a chunk writes its batch, its source and its bulk job.
  expect(Math.max(...sizes)).toBeLessThanOrEqual(CHUNK + 5);
});

test('a list that has lost some of its rows on the way is refused', async () => {
  const rig = await Rig.connected();
  const stage = await rig.engine.stageRequests(rig.list('emailDomain'), { id: 'list', position: 0 }, requests());
  expect(await codeFrom(rig.engine.submit(asImport(rig, 1), { ...stage, position: stage.position + READ_SIZE }))).toBe(
    'interrupted',
  );
  expect([await rig.db.count('batches'), await rig.db.count('sources')]).toEqual([0, 0]);
});

test('a click made while a list is being handed over wins over that list’s row', async () => {
  const rig = await Rig.connected();
  const stage = await rig.engine.stageRequests(rig.list('emailDomain'), { id: 'list', position: 0 }, requests());
  await rig.submit('emailDomain', [remove('d70.example')]);
  await rig.engine.submit({ ...asImport(rig), requests: [add('last.example')] }, stage);
  await rig.settled();
  await rig.pass(MINUTE);
  expect(rig.onServer('emailDomain')).toEqual(
    [...domains(SIZE).filter((one) => one !== 'd70.example'), 'last.example'].sort(),
  );
});
