import { eachPage } from '../../api/paging.ts';
import type { BlockApi, BlockRef, Service } from '../../api/service.ts';
import type { Block, Kind } from '../../blocks/model.ts';
import { nullOn } from '../../blocks/problem.ts';
import { KIND_RULES } from '../../kinds/index.ts';

/** Searches a list from its newest block, since none can be asked for one target. Undefined if it has more pages. */
export async function searchList(api: BlockApi, wanted: string, mostPages: number): Promise<Block | null | undefined> {
  let pages = 0;
  for await (const { items, next } of eachPage(api.page, ({ target }) => target)) {
    const found = items.find(({ target }) => target === wanted);
    if (found) return found;
    pages += 1;
    if (pages === mostPages && next !== undefined) return undefined;
  }
  return null;
}

/** Asks about one account by its id. Undefined where the server cannot say, and only the list can. */
export async function askAboutAccount(
  service: Service,
  api: BlockApi,
  kind: Kind,
  ref: BlockRef,
): Promise<Block | null | undefined> {
  if (ref.remoteId === undefined) return undefined;
  if (api.find) return api.find(ref);
  // Mastodon leaves suspended accounts out of the list, yet they stay blocked.
  const { shownAs } = KIND_RULES[kind];
  const relationship = shownAs && (await service.relationship(ref.remoteId).catch(nullOn('notFound', 'forbidden')));
  if (!relationship) return undefined;
  return relationship[shownAs] ? { ...ref, fields: {} } : null;
}
