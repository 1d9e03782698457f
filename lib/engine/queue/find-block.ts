import type { BlockRef } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { nullOn } from '../../blocks/problem.ts';
import { namesAccount } from '../../kinds/index.ts';
import { rulesOf } from '../../store/origins.ts';
import { asBlock, keyOf } from '../../store/queries.ts';
import { askAboutAccount, searchList } from '../guards/find-on-server.ts';
import type { Attempt } from './attempt.ts';

/** A search is not resumed, so it must fit well inside one rate-limit window. Past this the cache answers. */
export const MAX_PAGES = 50;

export async function cachedBlock({ context, action }: Attempt): Promise<Block | undefined> {
  const row = await context.db.get('blocks', keyOf(action, action.target));
  return row && asBlock(row);
}

export async function findInList(attempt: Attempt, depth: 'firstPage' | 'all' = 'all'): Promise<Block | null> {
  const found = await searchList(attempt.api, attempt.action.target, depth === 'all' ? MAX_PAGES : 1);
  return (found === undefined && depth === 'all' ? await cachedBlock(attempt) : found) ?? null;
}

/** After a 404 for an id: the list tells a missing block from a missing route, and shows one made anew. */
export function findSuccessor(attempt: Attempt): Promise<Block | null> {
  // These leave another's block alone wherever it is, so a long list need not be read again for every row.
  const isForOwnBlock = attempt.action.op === 'remove' && rulesOf(attempt.batch).mayLift !== 'any';
  return findInList(attempt, isForOwnBlock ? 'firstPage' : 'all');
}

/** Asks the server for the block on the action's target: by the id in `ref` where it can, else in the list. */
export async function findOnServer(attempt: Attempt, ref: BlockRef): Promise<Block | null> {
  const { api, service, action } = attempt;
  const answer = await askAboutAccount(service, api, action.kind, ref);
  if (answer !== undefined) return answer;
  if (ref.remoteId === undefined || namesAccount(action.kind)) return findInList(attempt);
  const shown = await api.get?.(ref).catch(nullOn('notFound'));
  return shown?.target === ref.target ? shown : findSuccessor(attempt);
}
