import type { Severity } from '../blocks/model.ts';
import { Failure, type Problem } from '../blocks/problem.ts';
import { partFor } from '../lists/part.ts';
import { recoverStarred } from '../lists/starred.ts';
import type { ParsedList } from '../lists/types.ts';
import { say, WORDS, type Words } from '../lists/words.ts';
import { type ListFile, writeList } from '../lists/write.ts';
import type { WriteRequest } from '../store/actions.ts';
import type { BackupPart } from '../store/backup-part.ts';
import { slices } from '../store/bulk-jobs.ts';
import { type Database, openDatabase } from '../store/database.ts';
import { readAll } from '../store/large-reads.ts';
import { wholeList } from '../store/queries.ts';
import type { ListKey } from '../store/records.ts';
import type { BackupErrorCode } from './backup/format.ts';
import { readBackup, splitBackup } from './backup/read.ts';
import { writeBackup } from './backup/write.ts';
import { type Opening, openList } from './imports/open-list.ts';
import { listOfPileOn } from './pile-ons/review.ts';
import { readBaseline, readKnownDomains } from './review/baseline.ts';
import { Review, type ReviewOptions, type Sending } from './review/review.ts';
import { readSuggestions } from './subscriptions/suggestions.ts';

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
let outgoing: WriteRequest[] = [];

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

async function reviewFor(db: Database, options: ReviewOptions): Promise<Review> {
  const { connection, kind, pileOn, suggestions } = options;
  if (suggestions) {
    const [rows, baseline, suggested] = await readSuggestions(db, { connectionId: connection.id, kind }, suggestions);
    return new Review(rows, options, baseline, suggested);
  }
  const parsed = pileOn ? listOfPileOn(pileOn) : partFor(kind, held(list));
  const whole = parsed.starred.length > 0 ? await recoverStarred(parsed, await readKnownDomains(db)) : parsed;
  return new Review(whole, options, await readBaseline(db, options));
}

/** The slow work. Whole lists stay here, and the page gets only what it shows or sends. */
export const TASKS = {
  speak: (words: Words): void => void Object.assign(WORDS, words),
  async openList(file: Blob, name?: string): Promise<Opening> {
    const opened = await openList(file, name);
    list = opened.list;
    return opened.opening;
  },

  async beginReview(options: ReviewOptions): Promise<void> {
    const review = await reviewFor(await database, options);
    const earlier = reviews.get(options.connection.id);
    if (earlier) review.inheritCounts(earlier, Date.now());
    reviews.set(options.connection.id, review);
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
  /** The requests themselves stay here, for `requests` to give a few at a time. */
  sending: ofReview((review, revision: number): Omit<Sending, 'requests'> & { count: number } => {
    const { requests, ...rest } = review.sending(revision);
    outgoing = requests;
    return { ...rest, count: requests.length };
  }),
  requests: (from: number, to: number): WriteRequest[] => outgoing.slice(from, to),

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
