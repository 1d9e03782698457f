import * as v from 'valibot';
import { parseJson } from '../../blocks/json.ts';
import { ACTION_STATES } from '../../store/actions.ts';
import type { BackupPart } from '../../store/backup-part.ts';
import { READ_SIZE } from '../../store/bulk-jobs.ts';
import { personId } from '../../store/evidence.ts';
import { isOfList } from '../../store/queries.ts';
import type { ImportSource } from '../../store/records.ts';
import { Time } from '../../store/schemas.ts';
import { upgradeNotes } from '../../store/upgrade-notes.ts';
import {
  BACKUP_FORMAT,
  BACKUP_VERSION,
  type Backup,
  BackupError,
  MAX_BACKUP_BYTES,
  SECTIONS,
  Sections,
} from './format.ts';

/** In characters. A click waits while the background reads a part. */
const PART_SIZE = 80_000;

const Header = v.object({ format: v.literal(BACKUP_FORMAT), version: v.optional(v.unknown()) });
/** Later versions only add sections, optional keys and new values, so one schema reads all. */
const AnyVersion = v.object({ version: v.picklist([1, 2, 3, 4, 5, 6, 7]), createdAt: Time, ...Sections.entries });
const BEFORE_SUBSCRIPTIONS = { lastWords: [], poolMarks: [], editions: [], subscriptions: [], pools: [] };

function requireAll<Item>(section: string, items: Item[], isSound: (item: Item) => boolean): void {
  const position = items.findIndex((item) => !isSound(item));
  if (position >= 0) throw new BackupError('damaged', `${section}.${position}`);
}

/** The queue trusts that each record has its connection, and that a batch's counts are those of its actions. */
function checkLinks(backup: Backup): void {
  const connections = new Set(backup.connections.map(({ id }) => id));
  for (const name of [
    'sources',
    'aliases',
    'blocks',
    'endedBlocks',
    'notes',
    'batches',
    'lastWords',
    'poolMarks',
    'editions',
    'pools',
    'shields',
  ] as const) {
    requireAll<{ connectionId: string }>(name, backup[name], ({ connectionId }) => connections.has(connectionId));
  }
  requireAll('subscriptions', backup.subscriptions, (one) => backup.pools.some((group) => isOfList(one, group)));
  const people = new Set(backup.evidence.map(personId));
  requireAll('evidenceItems', backup.evidenceItems, (item) => people.has(personId(item)));
  const batches = new Map(backup.batches.map((batch) => [batch.id, batch]));
  const seen = new Set<string>();
  requireAll('actions', backup.actions, ({ id, batchId, connectionId, kind }) => {
    const batch = batches.get(batchId);
    if (seen.has(id)) return false;
    seen.add(id);
    return id.startsWith(`${batchId}:`) && batch?.connectionId === connectionId && batch.kind === kind;
  });
  const byState = Map.groupBy(backup.actions, ({ batchId, state }) => `${state} ${batchId}`);
  requireAll('batches', backup.batches, ({ id, counts }) =>
    ACTION_STATES.every((state) => counts[state] === (byState.get(`${state} ${id}`)?.length ?? 0)),
  );
}

function withUpgradedNotes(backup: Backup): Backup {
  const { notes, endedBlocks } = upgradeNotes({ ...backup, overrides: backup.lastWords });
  return { ...backup, notes, endedBlocks, lastWords: backup.lastWords.filter(({ said }) => said !== 'kept') };
}

/** Checks the whole file, so that a bad one is refused before any of it is stored. Throws a `BackupError`. */
export async function readBackup(file: Blob): Promise<Backup> {
  if (file.size > MAX_BACKUP_BYTES) throw new BackupError('tooLarge');
  const text = await file.text();
  const json = parseJson(text);
  if (json === undefined)
    throw new BackupError(text.slice(0, 100).includes(`"${BACKUP_FORMAT}"`) ? 'cutShort' : 'notABackup');
  if (!v.is(Header, json)) throw new BackupError('notABackup');
  if (typeof json.version === 'number' && json.version > BACKUP_VERSION) {
    throw new BackupError('newer', String(json.version));
  }
  const version = Number(json.version);
  const whole = {
    ...json,
    ...(version < 4 && BEFORE_SUBSCRIPTIONS),
    ...(version < 5 && { endedBlocks: [] }),
    ...(version < 6 && { evidence: [], evidenceItems: [] }),
    ...(version < 7 && { shields: [] }),
  };
  const result = v.safeParse(AnyVersion, whole, { abortEarly: true });
  if (!result.success) throw new BackupError('damaged', v.getDotPath(result.issues[0]) ?? '');
  checkLinks(result.output);
  return version < 5 ? withUpgradedNotes(result.output) : result.output;
}

function asLines(source: ImportSource): ImportSource {
  return source.targets.length > READ_SIZE ? { ...source, targets: [source.targets.join('\n')] } : source;
}

/** The parts to restore, in order. */
export function splitBackup(backup: Backup): BackupPart[] {
  return SECTIONS.flatMap((name) => {
    const groups: unknown[][] = [];
    let room = 0;
    for (const record of name === 'sources' ? backup.sources.map(asLines) : backup[name]) {
      const size = JSON.stringify(record).length;
      if (size > room) {
        groups.push([]);
        room = PART_SIZE;
      }
      groups.at(-1)?.push(record);
      room -= size;
    }
    return groups.map((records) => ({ [name]: records }));
  });
}
