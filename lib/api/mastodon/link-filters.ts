import * as v from 'valibot';
import type { Block } from '../../blocks/model.ts';
import { nullOn } from '../../blocks/problem.ts';
import { type Http, Id } from '../http.ts';
import type { BlockApi, WholeList, Wish } from '../service.ts';
import { apiOver } from '../whole-list.ts';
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
  return Object.values(TITLES).includes(title) || keywords.some(({ keyword }) => keyword === MARK);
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

/** What makes `filter` hold all of `wanted`, and nothing else of the sites that are being changed. */
function editsOf(filter: Filter, wanted: Set<string>, changing: Set<string>): KeywordEdit[] {
  const present = new Set(filter.keywords.map(({ keyword }) => keyword.toLowerCase()));
  const stale = filter.keywords.filter(
    ({ keyword }) => !wanted.has(keyword.toLowerCase()) && changing.has(siteOf(keyword) ?? ''),
  );
  return [
    ...[...wanted].filter((keyword) => !present.has(keyword)).map(newKeyword),
    ...stale.map(({ id }): KeywordEdit => ({ id, _destroy: true })),
  ];
}

/** Gives Palisade's filters as they are afterwards. Keywords go in before their old copies go, so no gap opens. */
async function writeFilters(http: Http, filters: Filter[], wishes: Wish[]): Promise<Filter[]> {
  const changing = new Set(wishes.map(([target]) => target));
  const after = new Map(filters.map((filter) => [filter.id, filter]));
  const wantedIn = new Map<Filter, Set<string>>();

  for (const action of ACTIONS) {
    const sites = wishes.filter(([, fields]) => fields && (fields.warns ? 'warn' : 'hide') === action);
    const keywords = sites.flatMap(([target]) => keywordsFor(target));
    if (keywords.length === 0) continue;
    const home = filters.find((filter) => isWhole(filter, action));
    if (home) {
      wantedIn.set(home, new Set(keywords));
      continue;
    }
    // Some servers want each title once.
    const isTaken = filters.some(({ title }) => title === TITLES[action]);
    const title = isTaken ? `${TITLES[action]} ${filters.length + 1}` : TITLES[action];
    const keywords_attributes = [MARK, ...keywords].map(newKeyword);
    const body = { title, context: CONTEXTS, filter_action: action, keywords_attributes };
    const { data } = await http({ method: 'POST', path: FILTERS_PATH, body, schema: Filter });
    after.set(data.id, data);
  }

  for (const filter of new Set([...wantedIn.keys(), ...filters])) {
    const keywords_attributes = editsOf(filter, wantedIn.get(filter) ?? new Set(), changing);
    if (keywords_attributes.length === 0) continue;
    const path = `${FILTERS_PATH}/${filter.id}`;
    after.set(filter.id, (await http({ method: 'PUT', path, body: { keywords_attributes }, schema: Filter })).data);
  }
  return [...after.values()];
}

/**
 * Sites whose links are hidden, as keywords in filters that Palisade has made.
 * https://docs.joinmastodon.org/methods/filters/
 */
export function linkFilters(http: Http, now: () => number): BlockApi {
  async function read(): Promise<Filter[]> {
    return (await http({ path: FILTERS_PATH, schema: v.array(Filter) })).data.filter(isOurs);
  }
  async function open(): Promise<WholeList> {
    const filters = await read();
    return {
      blocks: blocksIn(filters, now()),
      async write(wishes) {
        // A 404 means that a filter or a keyword has gone since it was read.
        const written = await writeFilters(http, filters, wishes).catch(nullOn('notFound'));
        return blocksIn(written ?? (await writeFilters(http, await read(), wishes)), now());
      },
    };
  }
  return apiOver(open);
}
