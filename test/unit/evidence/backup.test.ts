import { expect, test } from 'vitest';
import { readBackup } from '../../../lib/features/backup/read.ts';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { emptyDatabase, restore } from '../backup/support.ts';
import { add } from '../engine/support.ts';
import { ALL_OF_IT, attacked, kept, record, TROLL } from './support.ts';

const REPORT = { category: 'other', ruleIds: [], postIds: ['902'], comment: 'See this', forward: false };
const backupOf = async ({ db }, withEvidence) => (await writeBackup(db, 0, withEvidence)).text();
const evidenceIn = async (db) =>
  JSON.parse(JSON.stringify([await db.getAll('evidence'), await db.getAll('evidenceItems')]));

async function withEvidence() {
  const rig = await attacked();
  await rig.submit('account', [add(TROLL)]);
  const { connectionId, accountId } = await record(rig);
  await rig.engine.saveEvidenceNote({ connectionId, accountId }, 'Since May');
  await rig.engine.sendReport({ ...REPORT, connectionId, accountId });
  return rig;
}

test('a backup has no word of the evidence unless it is asked to', async () => {
  const rig = await withEvidence();
  expect(await backupOf(rig, undefined)).not.toMatch(/threat|Since May|See this/);
  expect(await backupOf(rig, true)).not.toContain('my-token');
});

test.each([
  ['connected', false],
  ['signed out of', true],
])('the evidence of an account that is %s comes back whole, and twice does no harm', async (_state, signsOut) => {
  const rig = await withEvidence();
  if (signsOut) await rig.engine.signOut(rig.connectionId);
  expect(await kept(rig)).toEqual(ALL_OF_IT);
  const [text, db] = [await backupOf(rig, true), await emptyDatabase()];
  await restore(db, text);
  await restore(db, text);
  expect(await evidenceIn(db)).toEqual(await evidenceIn(rig.db));
});

test('a restore adds what is missing, and keeps a newer note', async () => {
  const rig = await withEvidence();
  const text = await backupOf(rig, true);
  const before = await record(rig);
  await rig.engine.saveEvidenceNote(before, 'Since April');
  await rig.engine.deleteEvidenceItem((await rig.db.getAll('evidenceItems'))[0]);
  await restore(rig.db, text);
  expect([await record(rig), await kept(rig)]).toEqual([{ ...before, note: 'Since April' }, ALL_OF_IT]);
});

test.each([
  ['evidenceItems.0', (backup) => backup.evidence.pop()],
  ['evidenceItems.0.author', (backup) => Object.assign(backup.evidenceItems[0], { author: 'x' })],
  ['evidence.0.baseUrl', (backup) => Object.assign(backup.evidence[0], { baseUrl: 'javascript:alert(1)' })],
])('damage at %s is refused', async (detail, damage) => {
  const backup = JSON.parse(await backupOf(await withEvidence(), true));
  damage(backup);
  await expect(readBackup(new Blob([JSON.stringify(backup)]))).rejects.toMatchObject({ code: 'damaged', detail });
});

test('a backup of version 5 has none, and opens', async () => {
  const {
    evidence: _people,
    evidenceItems: _items,
    ...older
  } = JSON.parse(await backupOf(await withEvidence(), false));
  const db = await emptyDatabase();
  await restore(db, JSON.stringify({ ...older, version: 5 }));
  expect([await db.count('blocks'), await db.count('evidence')]).toEqual([1, 0]);
});
