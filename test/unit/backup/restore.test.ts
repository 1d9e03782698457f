import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BackupError, MAX_BACKUP_BYTES } from '../../../lib/features/backup/format.ts';
import { readBackup, splitBackup } from '../../../lib/features/backup/read.ts';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { asBefore, BACKUP, contentsOf, dumpedDatabase, edited, emptyDatabase, MADE_AT, restore } from './support.ts';

const read = (text) => readBackup(new Blob([text]));
const trollNote = async (db) => (await db.getAll('notes')).find(({ target }) => target === 'troll@noisy.example');
const keyOf = ({ connectionId, kind, target }) => [connectionId, kind, target];

test('restoring over the profile that made the backup changes nothing', async () => {
  const db = await dumpedDatabase();
  const before = await contentsOf(db);
  expect(await restore(db, BACKUP)).toBe(0);
  expect(await contentsOf(db)).toEqual(before);
});

test('what the profile has learnt since wins', async () => {
  const db = await dumpedDatabase();
  const note = { ...(await trollNote(db)), reason: 'newer', expiresAt: undefined };
  await db.put('notes', note);
  await db.delete('blocks', keyOf(note));
  await db.put(
    'settings',
    { useAllConnections: false, alwaysOn: [], neverBlock: ['own.example'], chosen: ['useAllConnections'] },
    'settings',
  );
  await restore(db, BACKUP);
  expect(await trollNote(db)).toEqual(note);
  expect(await db.get('blocks', keyOf(note))).toBeUndefined();
  expect(await db.get('settings', 'settings')).toMatchObject({
    useAllConnections: false,
    alwaysOn: [],
    neverBlock: ['own.example', 'pal.example'],
  });
});

test('a later block on the same target gets the old reason, but no claim to be undone', async () => {
  const db = await dumpedDatabase();
  const { connectionId, kind, target, reason } = await trollNote(db);
  await db.put('notes', { connectionId, kind, target, remoteId: 'later' });
  await restore(db, BACKUP);
  expect(await trollNote(db)).toEqual({ connectionId, kind, target, remoteId: 'later', reason });
});

test('a restore that stopped anywhere is completed by the next', async () => {
  const whole = await emptyDatabase();
  await restore(whole, BACKUP);
  for (const parts of splitBackup(await read(BACKUP)).keys()) {
    const db = await emptyDatabase();
    await restore(db, BACKUP, { parts });
    await restore(db, BACKUP);
    expect(await contentsOf(db)).toEqual(await contentsOf(whole));
  }
});

test('a profile whose restore stopped still makes a backup that restores', async () => {
  const db = await emptyDatabase();
  await restore(db, BACKUP, { parts: splitBackup(await read(BACKUP)).length - 1 });
  const { notes } = await readBackup(await writeBackup(db, MADE_AT));
  expect(asBefore('notes', notes)).toEqual(JSON.parse(BACKUP).notes);
});

test('unfinished work from a private window is left out', async () => {
  const db = await dumpedDatabase();
  const asking = (await db.getAll('batches')).find(({ counts }) => counts.asking > 0);
  await db.put('batches', { ...asking, isPrivate: true });
  expect(await (await writeBackup(db, MADE_AT)).text()).not.toContain(asking.id);
});

test('100,000 notes are split into small parts, and none is lost', async () => {
  const backup = await read(BACKUP);
  const notes = Array.from({ length: 100_000 }, (_, at) => ({ ...backup.notes[0], target: `n${at}.example` }));
  const parts = splitBackup({ ...backup, notes });
  expect(Math.max(...parts.map((part) => JSON.stringify(part).length))).toBeLessThan(1_000_000);
  expect(parts.flatMap((part) => part.notes ?? [])).toHaveLength(100_000);
});

test.each([
  ['notABackup', '', ''],
  ['notABackup', '', '[{"domain":"a.example"}]'],
  ['cutShort', '', BACKUP.slice(0, 500)],
  ['newer', '8', '{"format":"palisade-backup","version":8}'],
  ['damaged', 'version', edited((backup) => Object.assign(backup, { version: '1' }))],
  ['damaged', 'notes', edited((backup) => Object.assign(backup, { notes: undefined }))],
  ['damaged', 'notes.0.sourceUrl', edited(({ notes }) => Object.assign(notes[0], { sourceUrl: 'javascript:void 0' }))],
  ['damaged', 'notes.0', edited(({ notes }) => Object.assign(notes[0], { connectionId: 'nobody' }))],
  [
    'damaged',
    'connections.0',
    edited(({ connections }) => Object.assign(connections[0], { baseUrl: 'https://other.example' })),
  ],
  ['damaged', 'actions.1', edited(({ actions }) => actions.unshift(actions[0]))],
  [
    'damaged',
    'actions.0',
    edited(({ actions }) => Object.assign(actions[0], { state: 'asking', question: undefined })),
  ],
  ['damaged', 'actions.0', edited(({ actions }) => Object.assign(actions[0], { state: 'failed', problem: undefined }))],
  ['damaged', 'batches.0', edited(({ actions }) => actions.shift())],
])('is refused as %s %s', async (code, detail, text) => {
  await expect(read(text)).rejects.toMatchObject({ code, detail });
});

test('a file over the limit is refused unread', async () => {
  await expect(readBackup({ size: MAX_BACKUP_BYTES + 1 })).rejects.toMatchObject({ code: 'tooLarge' });
});

test('a backup with any one value changed is refused by cause, or restores', async () => {
  const places = (value) =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])])
      : [];
  const property = fc.asyncProperty(fc.nat(), fc.jsonValue({ maxDepth: 1 }), async (at, value) => {
    const text = edited((backup) => {
      const all = places(backup);
      const [owner, key] = all[at % all.length];
      owner[key] = value;
    });
    await restore(await emptyDatabase(), text).catch((error) => expect(error).toBeInstanceOf(BackupError));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('whatever servers, pages and older releases have stored is restored whole', async () => {
  const db = await dumpedDatabase();
  const long = 'x'.repeat(150_000);
  const address = `https://noisy.example/@troll/1?${long}`;
  const [batch] = await db.getAll('batches');
  const note = { ...(await trollNote(db)), sourceUrl: address, imported: { source: address, fields: {} } };
  const block = {
    ...(await db.get('blocks', keyOf(note))),
    target: 'https://[',
    fields: { publicComment: long, endsAt: -1 },
  };
  await db.put('batches', { ...batch, sourceUrl: address, postUrl: address });
  await db.put('notes', note);
  await db.put('blocks', block);
  const restored = await emptyDatabase();
  await restore(restored, await (await writeBackup(db, MADE_AT)).text());
  expect(await restored.get('batches', batch.id)).toMatchObject({ sourceUrl: address, postUrl: address });
  expect(await trollNote(restored)).toMatchObject({ sourceUrl: address, imported: note.imported });
  expect(await restored.get('blocks', keyOf(block))).toMatchObject({ fields: block.fields });
});
