import { eachPage } from '../api/paging.ts';
import type { BlockApi, BlockRef } from '../api/service.ts';
import type { Block } from '../blocks/model.ts';
import { nullOn, type ProblemCode, problemOf } from '../blocks/problem.ts';
import { write } from '../store/database.ts';
import { asBlock, keyOf } from '../store/queries.ts';
import type { Action, Batch } from '../store/records.ts';
import type { Inquiry } from './follow-loss.ts';
import { moved } from './transitions.ts';

/** One try at one action. */
export interface Job extends Inquiry {
  batch: Batch;
  /** As last stored, plus what this try has learnt. */
  action: Action;
  api: BlockApi;
}

/** How a try ended. */
export interface Outcome extends Partial<Action> {
  state: Action['state'];
  /** What the server is now known to hold for each target; null is no block. */
  facts?: [target: string, block: Block | null][];
}

export function skipped(code: ProblemCode, facts?: Outcome['facts']): Outcome {
  return { state: 'skipped', problem: { code }, facts };
}

export async function cachedBlock({ context, action }: Job): Promise<Block | undefined> {
  const row = await context.db.get('blocks', keyOf(action, action.target));
  return row && asBlock(row);
}

/** Asks the server for one block. A write made moments ago is on the first page, so `recent` reads no more. */
export async function findOnServer({ api }: Job, ref: BlockRef, depth: 'recent' | 'all'): Promise<Block | null> {
  const canShow = api.get !== undefined && ref.remoteId !== undefined;
  const shown = canShow ? await api.get?.(ref).catch(nullOn('notFound')) : null;
  if (shown?.target === ref.target) return shown;
  // After a 404 the first page still tells a missing block from a missing route, and shows one made anew.
  for await (const { items } of eachPage(api.page, ({ target }) => target)) {
    const found = items.find(({ target }) => target === ref.target);
    if (found || canShow || depth === 'recent') return found ?? null;
  }
  return null;
}

/**
 * Sends a write, having first stored that it is leaving and what undo will need. A repeat keeps the first try's
 * record. Null means that the user cancelled meanwhile, and nothing was sent.
 */
export async function send<Answer>(
  job: Job,
  record: Pick<Action, 'before' | 'loss' | 'lostFollows'>,
  request: () => Promise<Answer>,
): Promise<Answer | null> {
  const unsent = job.action;
  const first = unsent.sentAt === undefined ? { ...record, sentAt: job.context.now() } : {};
  const sent = moved(job.batch, unsent, first);
  const isWanted = await write(job.context.db, ['actions'], async (tx) => {
    const stored = await tx.objectStore('actions').get(sent.id);
    return stored?.state === 'waiting' && !stored.withdrawn && Boolean(await tx.objectStore('actions').put(sent));
  });
  if (!isWanted) return null;
  job.action = sent;
  try {
    return await request();
  } catch (error) {
    // These refusals come before any change, so there is nothing to reconcile.
    if (['rateLimited', 'signedOut', 'forbidden'].includes(problemOf(error).code)) job.action = unsent;
    throw error;
  }
}

/** Leaves the action as the user's cancelling left it. */
export const NOT_SENT: Outcome = { state: 'waiting' };
