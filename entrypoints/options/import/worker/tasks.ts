import { Failure, type Problem } from '../../../../lib/blocks/problem.ts';
import type { BackupErrorCode } from '../../../../lib/engine/backup/format.ts';
import { readBackup, splitBackup } from '../../../../lib/engine/backup/read.ts';
import { writeBackup } from '../../../../lib/engine/backup/write.ts';
import { readBaseline, readKnownDomains } from '../../../../lib/engine/imports/baseline.ts';
import {
  type Losses,
  type Query,
  Review,
  type ReviewView,
  type Sending,
  type Wish,
} from '../../../../lib/engine/imports/review.ts';
import { recoverStarred } from '../../../../lib/lists/starred.ts';
import type { ParsedList } from '../../../../lib/lists/types.ts';
import { say, WORDS, type Words } from '../../../../lib/lists/words.ts';
import { writeList } from '../../../../lib/lists/write.ts';
import type { BackupPart } from '../../../../lib/store/chores.ts';
import { openDatabase } from '../../../../lib/store/database.ts';
import { readAll } from '../../../../lib/store/large-reads.ts';
import { wholeList } from '../../../../lib/store/queries.ts';
import type { ListKey } from '../../../../lib/store/records.ts';
import { type Opening, openList, partFor } from './open-list.ts';

export interface BackupSummary {
  createdAt: number;
  handles: string[];
  notes: number;
  batches: number;
  alwaysOn: string[];
  parts: number;
}

const database = openDatabase();
const reviews = new Map<string, Review>();
let list: ParsedList | undefined;
let parts: BackupPart[] = [];

function held<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Failure('unexpected', { detail: say('listNotOpen') });
  return value;
}

/** The slow work. Whole lists stay here, and the page gets only what it shows or sends. */
export const TASKS = {
  speak: (words: Words): void => void Object.assign(WORDS, words),
  async openList(file: Blob, name?: string): Promise<Opening> {
    const opened = await openList(file, name);
    list = opened.list;
    return opened.opening;
  },

  /** Gives the targets whose block could end follows, one to a line. */
  async beginReview(wish: Wish): Promise<string> {
    const db = await database;
    const parsed = partFor(wish.kind, held(list));
    const whole = parsed.starred.length > 0 ? await recoverStarred(parsed, await readKnownDomains(db)) : parsed;
    const review = new Review(whole, wish, await readBaseline(db, wish));
    reviews.set(wish.connection.id, review);
    return review.atRisk.join('\n');
  },
  setLosses: (connectionId: string, losses: Losses): void => held(reviews.get(connectionId)).setLosses(losses),
  view: (connectionId: string, query: Query): ReviewView => held(reviews.get(connectionId)).view(query),
  tick: (connectionId: string, which: string | Query, ticked: boolean): void =>
    held(reviews.get(connectionId)).tick(which, ticked),
  sending: (connectionId: string, revision: number): Sending => held(reviews.get(connectionId)).sending(revision),

  async exportList(key: ListKey): Promise<{ file: File; rows: number }> {
    const blocks = await readAll(await database, 'blocks', wholeList(key));
    const { name, type, text } = writeList(key.kind, blocks);
    return { file: new File([text], name, { type }), rows: blocks.length };
  },

  makeBackup: async (): Promise<Blob> => writeBackup(await database, Date.now()),
  async openBackup(file: Blob): Promise<BackupSummary> {
    const backup = await readBackup(file);
    parts = splitBackup(backup);
    return {
      createdAt: backup.createdAt,
      handles: backup.connections.map(({ handle }) => handle),
      notes: backup.notes.length,
      batches: backup.batches.length,
      alwaysOn: backup.settings.flatMap(({ alwaysOn }) => alwaysOn),
      parts: parts.length,
    };
  },
  backupPart: (index: number): BackupPart => held(parts[index]),
};

export type Tasks = typeof TASKS;

export interface Call {
  id: number;
  task: keyof Tasks;
  args: unknown[];
}
export type Refusal = { problem: Problem } | { backup: BackupErrorCode; detail: string };
export type Answer = { id: number; value?: unknown; refusal?: Refusal };
