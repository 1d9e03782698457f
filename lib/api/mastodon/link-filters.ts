import * as v from 'valibot';
import type { Block } from '../../blocks/model.ts';
import { problemOf } from '../../blocks/problem.ts';
import type { Http, Request } from '../http.ts';
import { Id } from '../schemas.ts';
import type { BlockApi, ListEdit, WholeList } from '../service.ts';
import { apiOver, asUncertain } from '../whole-list.ts';
import { keywordsFor, siteOf } from './link-keywords.ts';

export const FILTERS_PATH = '/api/v2/filters';

const CONTEXTS = ['home', 'notifications', 'public', 'thread', 'account'];
const ACTIONS = ['hide', 'warn'] as const;
type FilterAction = (typeof ACTIONS)[number];

// Either tells a filter of Palisade's from the user's own, on any device, after the other has been edited.
// So they never change, and are not translated.
const TITLES: Record<FilterAction, string> = { hide: 'Links hidden by Palisade', warn: 'Links flagged by Palisade' };
const MARK = 'palisade:link-filter';

const Filter = v.object({
  id: Id,
  title: v.string(),
  context: v.array(v.string()),
  filter_action: v.string(),
  expires_at: v.nullish(v.string()),
  keywords: v.nullish(v.array(v.object({ id: Id, keyword: v.string() })), []),
});
type Filter = v.InferOutput<typeof Filter>;

type KeywordEdit = { keyword: string; whole_word: false } | { id: string; _destroy: true };

function isOurs({ title, keywords }: Filter): boolean {
  return Object.values(TITLES).includes(title.replace(/ \d+$/, '')) || keywords.some(({ keyword }) => keyword === MARK);
}

/** The user's edits to a filter stand. One that they have narrowed is just given nothing new. */
function isWhole({ context, expires_at, filter_action }: Filter, action: FilterAction): boolean {
  return filter_action === action && !expires_at && CONTEXTS.every((one) => context.includes(one));
}

function blocksIn(filters: Filter[], now: number): Block[] {
  const inForce = filters.filter(({ expires_at }) => !expires_at || Date.parse(expires_at) > now);
  const found = inForce.flatMap((filter) => filter.keywords.map(({ keyword }) => ({ keyword, filter })));
  return Array.from(Map.groupBy(found, ({ keyword }) => siteOf(keyword))).flatMap(([target, matches]) => {
    if (!target) return [];
    const warns = !matches.some(({ filter }) => filter.filter_action === 'hide');
    const whole = matches.filter(({ filter }) => isWhole(filter, warns ? 'warn' : 'hide'));
    const isPartial = !keywordsFor(target).every((one) => whole.some(({ keyword }) => keyword.toLowerCase() === one));
    return [{ target, fields: { warns, isPartial } }];
  });
}

const newKeyword = (keyword: string): KeywordEdit => ({ keyword, whole_word: false });
const removeKeyword = ({ id }: { id: string }): KeywordEdit => ({ id, _destroy: true });

/** Some servers want each title once. */
function freeTitle(filters: Filter[], action: FilterAction): string {
  let title = TITLES[action];
  for (let n = 2; filters.some((filter) => filter.title === title); n += 1) title = `${TITLES[action]} ${n}`;
  return title;
}

/** How much a filter decides of what its sites' links do. */
function strengthOf(filter: Filter): number {
  const action = filter.filter_action === 'hide' ? 'hide' : 'warn';
  return (action === 'hide' ? 2 : 0) + Number(isWhole(filter, action));
}

type Change = Pick<Request<Filter>, 'method' | 'path' | 'body'>;

function editOf({ id }: Filter, keywords_attributes: KeywordEdit[]): Change[] {
  return keywords_attributes.length > 0
    ? [{ method: 'PUT', path: `${FILTERS_PATH}/${id}`, body: { keywords_attributes } }]
    : [];
}

/**
 * The requests that make the edits. All new keywords go in first, and old ones leave the strongest filter last, so
 * wherever they are broken off, each site is as it was or as it is to be.
 */
function changesFor(filters: Filter[], edits: ListEdit[]): Change[] {
  const wantedIn = new Map<Filter, Set<string>>();
  const additions = ACTIONS.flatMap((action): Change[] => {
    const sites = edits.filter(([, fields]) => fields && (fields.warns ? 'warn' : 'hide') === action);
    const keywords = sites.flatMap(([target]) => keywordsFor(target));
    if (keywords.length === 0) return [];
    const home = filters.find((filter) => isWhole(filter, action));
    if (home) {
      wantedIn.set(home, new Set(keywords));
      const present = new Set(home.keywords.map(({ keyword }) => keyword.toLowerCase()));
      return editOf(home, keywords.filter((keyword) => !present.has(keyword)).map(newKeyword));
    }
    const settings = { title: freeTitle(filters, action), context: CONTEXTS, filter_action: action };
    const keywords_attributes = [MARK, ...keywords].map(newKeyword);
    return [{ method: 'POST', path: FILTERS_PATH, body: { ...settings, keywords_attributes } }];
  });

  const changing = new Set(edits.map(([target]) => target));
  const removals = filters
    .toSorted((one, other) => strengthOf(one) - strengthOf(other))
    .flatMap((filter) => {
      const stale = filter.keywords.filter(
        ({ keyword }) => !wantedIn.get(filter)?.has(keyword.toLowerCase()) && changing.has(siteOf(keyword) ?? ''),
      );
      return editOf(filter, stale.map(removeKeyword));
    });
  return [...additions, ...removals];
}

/**
 * Sites whose links are hidden, as keywords in filters that Palisade has made.
 * https://docs.joinmastodon.org/methods/filters/
 */
export function linkFilters(http: Http, now: () => number): BlockApi {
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

  /** Gives Palisade's filters as they are afterwards. */
  async function write(filters: Filter[], edits: ListEdit[], isRepeat = false): Promise<Filter[]> {
    const after = new Map(filters.map((filter) => [filter.id, filter]));
    let hasBegun = false;
    try {
      for (const change of changesFor(filters, edits)) {
        const { data } = await http({ ...change, schema: Filter });
        hasBegun = true;
        after.delete(data.id);
        if (isOurs(data)) after.set(data.id, data);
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
  return apiOver(open);
}
