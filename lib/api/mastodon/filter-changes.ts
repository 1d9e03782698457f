import type { Request } from '../http.ts';
import type { ListEdit } from '../service.ts';
import {
  ACTIONS,
  baseTitle,
  CONTEXTS,
  FILTERS_PATH,
  type Filter,
  type FilterAction,
  isWhole,
  MARK,
  TITLES,
} from './filter.ts';
import { keywordsFor, siteOf } from './link-keywords.ts';

/**
 * Mastodon's own page sends up to five fields for each keyword, and can save 4,096. And each filter gets one second to
 * match a post, which with more keywords a post of 100,000 full stops would pass.
 */
const MOST_KEYWORDS = 801;

type KeywordEdit = { keyword: string; whole_word: false } | { id: string; _destroy: true };

const newKeyword = (keyword: string): KeywordEdit => ({ keyword, whole_word: false });
export const removeKeyword = ({ id }: { id: string }): KeywordEdit => ({ id, _destroy: true });

/** Some servers want each title once. */
function freeTitle(taken: string[], action: FilterAction): string {
  let title = TITLES[action];
  for (let n = 2; taken.includes(title); n += 1) title = `${TITLES[action]} ${n}`;
  return title;
}

/** How much a filter decides of what its sites' links do. */
function strengthOf(filter: Filter): number {
  const action = filter.filter_action === 'hide' ? 'hide' : 'warn';
  return (action === 'hide' ? 2 : 0) + Number(isWhole(filter, action));
}

type Change = Pick<Request<Filter>, 'method' | 'path' | 'body'>;

export function editOf({ id }: Filter, keywords_attributes: KeywordEdit[]): Change[] {
  return keywords_attributes.length > 0
    ? [{ method: 'PUT', path: `${FILTERS_PATH}/${id}`, body: { keywords_attributes } }]
    : [];
}

/** Whether it holds nothing but its mark, and no choice of the user's either. */
export function isEmpty(filter: Filter): boolean {
  const isAsMade = ACTIONS.some((action) => isWhole(filter, action) && baseTitle(filter) === TITLES[action]);
  return isAsMade && filter.statuses.length === 0 && filter.keywords.every(({ keyword }) => keyword === MARK);
}

/** Where some sites' keywords are to be: a filter, or one that is yet to be made. */
interface Home {
  filter?: Filter;
  present: Set<string>;
  wanted: string[];
  size: number;
}

/** A site stays in the filter that holds all of it. Any other goes into the first that has room, or a new one. */
function homesFor(sites: string[], filters: Filter[]): Home[] {
  const homes = filters.map((filter): Home => {
    const present = new Set(filter.keywords.map(({ keyword }) => keyword.toLowerCase()));
    return { filter, present, wanted: [], size: filter.keywords.length };
  });
  for (const keywords of sites.map(keywordsFor)) {
    const lacking = ({ present }: Home): number => keywords.filter((keyword) => !present.has(keyword)).length;
    const home = homes.find((one) => lacking(one) === 0) ??
      homes.find((one) => one.size + lacking(one) <= MOST_KEYWORDS) ?? { present: new Set(), wanted: [], size: 1 };
    if (!homes.includes(home)) homes.push(home);
    home.wanted.push(...keywords);
    home.size += lacking(home);
  }
  return homes;
}

/**
 * The requests that make the edits. All new keywords go in first, and old ones leave the strongest filter last, so
 * wherever they are broken off, each site is as it was or as it is to be.
 */
export function changesFor(filters: Filter[], edits: ListEdit[]): Change[] {
  const wantedIn = new Map<Filter, Set<string>>();
  const titles = filters.map(({ title }) => title);
  const additions = ACTIONS.flatMap((action) => {
    const sites = edits.flatMap(([target, fields]) =>
      fields && (fields.warns ? 'warn' : 'hide') === action ? target : [],
    );
    const homes = homesFor(
      sites,
      filters.filter((filter) => isWhole(filter, action)),
    );
    return homes.flatMap(({ filter, present, wanted }): Change[] => {
      if (filter) {
        wantedIn.set(filter, new Set(wanted));
        return editOf(filter, wanted.filter((keyword) => !present.has(keyword)).map(newKeyword));
      }
      const settings = { title: freeTitle(titles, action), context: CONTEXTS, filter_action: action };
      titles.push(settings.title);
      const keywords_attributes = [MARK, ...wanted].map(newKeyword);
      return [{ method: 'POST', path: FILTERS_PATH, body: { ...settings, keywords_attributes } }];
    });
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
