import { eachPage } from '../../api/paging.ts';
import type { BlockRef } from '../../api/service.ts';
import type { Block } from '../../blocks/model.ts';
import { nullOn } from '../../blocks/problem.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import { rulesOf } from '../../store/origins.ts';
import { asBlock, keyOf } from '../../store/queries.ts';
import type { Attempt } from './attempt.ts';

/** A search is not resumed, so it must fit well inside one rate-limit window. Past this the cache answers. */
export const MAX_PAGES = 50;

export async function cachedBlock({ context, action }: Attempt): Promise<Block | undefined> {
  const row = await context.db.get('blocks', keyOf(action, action.target));
  return row && asBlock(row);
}

/** Searches the server's list from its newest block. No list can be asked for one target. */
export async function findInList(attempt: Attempt, depth: 'firstPage' | 'all' = 'all'): Promise<Block | null> {
  let pages = 0;
  for await (const { items, next } of eachPage(attempt.api.page, ({ target }) => target)) {
    const found = items.find(({ target }) => target === attempt.action.target);
    if (found || depth === 'firstPage') return found ?? null;
    pages += 1;
    if (pages === MAX_PAGES && next !== undefined) return (await cachedBlock(attempt)) ?? null;
  }
  return null;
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
  if (ref.remoteId === undefined) return findInList(attempt);
  if (api.find) return api.find(ref);

  // Mastodon leaves suspended accounts out of the list, yet they stay blocked.
  const { shownAs } = KIND_RULES[action.kind];
  if (shownAs) {
    const relationship = await service.relationship(ref.remoteId).catch(nullOn('notFound', 'forbidden'));
    if (!relationship) return findInList(attempt);
    return relationship[shownAs] ? { ...ref, fields: {} } : null;
  }
  const shown = await api.get?.(ref).catch(nullOn('notFound'));
  return shown?.target === ref.target ? shown : findSuccessor(attempt);
}
