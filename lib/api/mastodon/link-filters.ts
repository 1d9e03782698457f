import * as v from 'valibot';
import { Failure, problemOf } from '../../blocks/problem.ts';
import type { Http } from '../http.ts';
import type { Server } from '../servers.ts';
import type { BlockApi, BlockRef, ListEdit, WholeList } from '../service.ts';
import { apiOver, asUncertain } from '../whole-list.ts';
import { blocksIn, FILTERS_PATH, Filter, isOurs } from './filter.ts';
import { changesFor, editOf, isEmpty, removeKeyword } from './filter-changes.ts';
import { keywordsFor } from './link-keywords.ts';

/**
 * Sites whose links are hidden, as keywords in filters that Palisade has made.
 * https://docs.joinmastodon.org/methods/filters/
 */
export function linkFilters(http: Http, { longestKeyword = Infinity }: Server, now: () => number): BlockApi {
  async function read(): Promise<Filter[]> {
    return (await http({ path: FILTERS_PATH, schema: v.array(Filter) })).data.filter(isOurs);
  }

  /**
   * The user made the filter their own between the read and the write. What that write added would hide links with no
   * row in the list and no undo, so it is taken out again. Says whether there was any.
   */
  async function takeBack(filter: Filter, asRead: Filter[], edits: ListEdit[]): Promise<boolean> {
    const earlier = asRead.find(({ id }) => id === filter.id)?.keywords;
    const wanted = new Set(edits.flatMap(([target, fields]) => (fields ? keywordsFor(target) : [])));
    const added = filter.keywords.filter(
      ({ id, keyword }) => wanted.has(keyword) && earlier?.every((one) => one.id !== id),
    );
    for (const change of editOf(filter, added.map(removeKeyword))) await http({ ...change, schema: Filter });
    return added.length > 0;
  }

  /** Its sites are out of it by now, so a failure here only leaves an empty filter, which the next site goes into. */
  async function drop({ id }: Filter): Promise<void> {
    await http({ method: 'DELETE', path: `${FILTERS_PATH}/${id}`, schema: v.unknown() }).catch(() => undefined);
  }

  /** Gives Palisade's filters as they are afterwards. */
  async function write(filters: Filter[], edits: ListEdit[], isRepeat = false): Promise<Filter[]> {
    const after = new Map(filters.map((filter) => [filter.id, filter]));
    let hasBegun = false;
    try {
      for (const change of changesFor(filters, edits)) {
        const { data } = await http({ ...change, schema: Filter });
        hasBegun = true;
        after.delete(data.id);
        if (change.method === 'PUT' && isEmpty(data)) await drop(data);
        else if (isOurs(data)) after.set(data.id, data);
        else if ((await takeBack(data, filters, edits)) && !isRepeat) return await write(await read(), edits, true);
      }
      return [...after.values()];
    } catch (error) {
      // A 404 means that a filter or a keyword has gone since it was read, perhaps by this very request sent twice.
      if (problemOf(error).code === 'notFound' && !isRepeat)
        return read()
          .then((fresh) => write(fresh, edits, true))
          .catch(asUncertain);
      if (hasBegun) asUncertain(error);
      throw error;
    }
  }

  async function open(): Promise<WholeList> {
    const filters = await read();
    return { blocks: blocksIn(filters, now()), write: async (edits) => blocksIn(await write(filters, edits), now()) };
  }

  function checkSendable({ target }: BlockRef): void {
    const longest = Math.max(...keywordsFor(target).map((keyword) => Array.from(keyword).length));
    if (longest > longestKeyword)
      throw new Failure('nameTooLong', { detail: String(longestKeyword - longest + target.length) });
  }
  return { ...apiOver(open), checkSendable };
}
