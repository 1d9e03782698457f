import type { Severity } from '../../../../lib/blocks/model.ts';
import { Failure, type Problem } from '../../../../lib/blocks/problem.ts';
import type { BackupErrorCode } from '../../../../lib/engine/backup/format.ts';
import { readBackup, splitBackup } from '../../../../lib/engine/backup/read.ts';
import { writeBackup } from '../../../../lib/engine/backup/write.ts';
import { readBaseline, readKnownDomains } from '../../../../lib/engine/imports/baseline.ts';
import { listOfPileOn } from '../../../../lib/engine/imports/pile-on.ts';
import { Review, type Sending, type Wish } from '../../../../lib/engine/imports/review.ts';
import { readSuggestions } from '../../../../lib/engine/imports/subscriptions/suggestions.ts';
import { partFor } from '../../../../lib/lists/part.ts';
import { recoverStarred } from '../../../../lib/lists/starred.ts';
import type { ParsedList } from '../../../../lib/lists/types.ts';
import { say, WORDS, type Words } from '../../../../lib/lists/words.ts';
import { type ListFile, writeList } from '../../../../lib/lists/write.ts';
import type { WriteRequest } from '../../../../lib/store/actions.ts';
import type { Bundle } from '../../../../lib/store/bundle.ts';
import { type BackupPart, bundlesOf, slices, splitForHandover } from '../../../../lib/store/chores.ts';
import { type Database, openDatabase } from '../../../../lib/store/database.ts';
import { readAll } from '../../../../lib/store/large-reads.ts';
import { wholeList } from '../../../../lib/store/queries.ts';
import type { ListKey } from '../../../../lib/store/records.ts';
import { type Opening, openList } from './open-list.ts';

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
let ahead: WriteRequest[][] = [];

function held<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Failure('unexpected', { detail: say('listNotOpen') });
  return value;
}

/** A task on the review of one connection, whose id comes first. */
function ofReview<Args extends unknown[], Result>(
  work: (review: Review, ...args: Args) => Result,
): (connectionId: string, ...args: Args) => Result {
  return (connectionId, ...args) => work(held(reviews.get(connectionId)), ...args);
}

async function reviewFor(db: Database, wish: Wish): Promise<Review> {
  const { connection, kind, pileOn, suggestions } = wish;
  if (suggestions) {
    const [rows, baseline, pooled] = await readSuggestions(db, { connectionId: connection.id, kind }, suggestions);
    return new Review(rows, wish, baseline, pooled);
  }
  const parsed = pileOn ? listOfPileOn(pileOn) : partFor(kind, held(list));
  const whole = parsed.starred.length > 0 ? await recoverStarred(parsed, await readKnownDomains(db)) : parsed;
  return new Review(whole, wish, await readBaseline(db, wish));
}

/** The slow work. Whole lists stay here, and the page gets only what it shows or sends. */
export const TASKS = {
  speak: (words: Words): void => void Object.assign(WORDS, words),
  async openList(file: Blob, name?: string): Promise<Opening> {
    const opened = await openList(file, name);
    list = opened.list;
    return opened.opening;
  },

  async beginReview(wish: Wish): Promise<void> {
    const review = await reviewFor(await database, wish);
    const earlier = reviews.get(wish.connection.id);
    if (earlier) review.inheritCounts(earlier, Date.now());
    reviews.set(wish.connection.id, review);
  },
  /** One target to a line, and `each` lines to a text. */
  toSurvey: ofReview((review, each: number, raisedTo?: Severity) =>
    Array.from(slices(review.toSurvey(raisedTo), each), (some) => some.join('\n')),
  ),
  setLosses: ofReview((review, ...args: Parameters<Review['setLosses']>) => review.setLosses(...args)),
  toCount: ofReview((review, most: number) => review.toCount(most)),
  setCounts: ofReview((review, ...args: Parameters<Review['setCounts']>) => review.setCounts(...args)),
  resetCounting: ofReview((review, ...args: Parameters<Review['resetCounting']>) => review.resetCounting(...args)),
  view: ofReview((review, ...args: Parameters<Review['view']>) => review.view(...args)),
  tick: ofReview((review, ...args: Parameters<Review['tick']>) => review.tick(...args)),
  setSeverity: ofReview((review, ...args: Parameters<Review['setSeverity']>) => review.setSeverity(...args)),
  unticked: ofReview((review) => review.unticked()),
  snapshot: ofReview((review) => review.snapshot()),
  /** Gives only the last requests. The others come in `loads` calls of `load`. */
  sending: ofReview((review, revision: number): Sending & { loads: number } => {
    const sending = review.sending(revision);
    const split = splitForHandover(sending.requests);
    ahead = split.ahead;
    return { ...sending, requests: split.last, loads: ahead.length };
  }),
  load: (index: number): Bundle<WriteRequest>[] => bundlesOf(held(ahead[index])),

  async exportList(key: ListKey): Promise<{ file: File } & Pick<ListFile, 'rows' | 'timed' | 'warning'>> {
    const blocks = await readAll(await database, 'blocks', wholeList(key));
    const { name, type, text, ...counts } = writeList(key.kind, blocks);
    return { file: new File([text], name, { type }), ...counts };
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
