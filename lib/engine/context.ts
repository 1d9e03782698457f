import type { Pacer } from '../api/pacer.ts';
import type { Service } from '../api/service.ts';
import type { Connection } from '../blocks/connection.ts';
import type { Suffixes } from '../kinds/warnings.ts';
import type { ParsedList } from '../lists/types.ts';
import type { Change } from '../store/changes.ts';
import type { Database, Writing } from '../store/database.ts';
import type { AnswerCache } from './answer-cache.ts';
import type { Feature } from './feature.ts';

/** The large modules, which most starts of the worker never need. */
export interface Loaders {
  suffixes(): Promise<Suffixes>;
  listReader(): Promise<{ parseList(bytes: Uint8Array, options: { name: string }): ParsedList }>;
}

/** All that the engine takes from the browser. */
export interface Environment {
  db: Database;
  fetch: typeof fetch;
  load: Loaders;
  now(): number;
  /** `isProgress` marks a step of bulk work that has more to come. Screens may hear of it later. */
  announce(change: Change, isProgress?: boolean): void;
  /** Asks for `tick()` to be called no later than this, even if the worker has been stopped meanwhile. */
  wakeAt(time: number): void;
}

/** A connection ready for use. `urgent` is for the user's clicks and `bulk` for all else; they share one pacer. */
export interface Session {
  connection: Connection;
  token: string;
  pacer: Pacer;
  urgent: Service;
  bulk: Service;
  answers: AnswerCache;
}

/** Memory that lasts as long as the worker does. Losing it at any moment must be harmless. */
export interface Context extends Environment {
  sessions: Map<string, Promise<Session>>;
  /** For each running sync, the targets that the queue has written since it began. */
  syncWatchers: Set<{ connectionId: string; kind: string; written: Set<string> }>;
  /** Bulk transactions wait their turn here and not in the database, where a click could not get ahead of them. */
  inTurn<Result>(isUrgent: boolean, transaction: () => Promise<Result>): Promise<Result>;
  features: Feature[];
  lastBatchTime: number;
}

const TIME_DIGITS = 9;

/** Sorts by time, and is unique across profiles. */
export function newId(context: Context): string {
  context.lastBatchTime = Math.max(context.now(), context.lastBatchTime + 1);
  return `${context.lastBatchTime.toString(36).padStart(TIME_DIGITS, '0')}-${crypto.randomUUID().slice(0, 8)}`;
}

/** As `newId`, and after every batch that is stored, even if the clock has been set back since. */
export async function newBatchId(context: Context, tx: Writing<'batches'>): Promise<string> {
  const last = await tx.batches.openKeyCursor(null, 'prev');
  context.lastBatchTime = Math.max(
    context.lastBatchTime,
    Number.parseInt(last?.key.slice(0, TIME_DIGITS) ?? '', 36) || 0,
  );
  return newId(context);
}

/** While work runs, a wake-up is kept this far ahead, in case the worker is stopped. */
export const WATCHDOG = 30_000;
