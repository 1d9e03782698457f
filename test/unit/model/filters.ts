// What the user's filters hide, and whose they are. None of this is shared with the code under test.
import type { Filter } from '../../../mock-server/state/records.ts';
import type { World } from '../../../mock-server/state/world.ts';
import type { Sent } from './socketless-mock.ts';

export const PLACES = ['home', 'notifications', 'public', 'thread', 'account'];
export const MARKER = 'palisade:link-filter';
const TITLE = /^Links (hidden|flagged) by Palisade( \d+)?$/;

export interface FilterBody {
  filter_action?: string;
  keywords_attributes?: { id?: string; keyword?: string }[];
}

export function filtersIn({ mastodon }: World): Filter[] {
  return mastodon.filters.all();
}

export function isPalisades({ title, keywords }: Filter): boolean {
  return TITLE.test(title) || keywords.some(({ keyword }) => keyword === MARKER);
}

export function isEverywhere({ context, expiresAt }: Filter): boolean {
  return expiresAt === null && context.length === PLACES.length;
}

export function siteIn(keyword: string): string | undefined {
  return /^(?::\/\/|\.)([a-z.]+\.example)\/$/.exec(keyword)?.[1];
}

/** The other client ends a filter long ago or years ahead, so every clock agrees on which it is. */
export const FILTER_ENDS = { past: -50 * 365 * 86_400, ahead: 50 * 365 * 86_400 };
const isInForce = ({ expiresAt }: Filter) => expiresAt === null || expiresAt > '2030';

export function linkRows(world: World) {
  const filters = filtersIn(world).filter((filter) => isPalisades(filter) && isInForce(filter));
  const sitesOf = ({ keywords }: Filter) => keywords.flatMap(({ keyword }) => siteIn(keyword) ?? []);
  const rowOf = (site: string) => {
    const holders = filters.filter((filter) => sitesOf(filter).includes(site));
    const action = holders.some((filter) => filter.action === 'hide') ? 'hide' : 'warn';
    const keywords = holders
      .filter((filter) => filter.action === action && isEverywhere(filter))
      .flatMap((filter) => filter.keywords.map(({ keyword }) => keyword));
    const isWhole = keywords.includes(`://${site}/`) && keywords.includes(`.${site}/`);
    return { fields: { warns: action === 'warn', isPartial: !isWhole } };
  };
  return new Map(filters.flatMap(sitesOf).map((site) => [site, rowOf(site)]));
}

/** The sites that a request to a filter would change. `keywords` has every keyword that there has been, by id. */
export function linkWritesIn(keywords: Map<string, string>, { body }: Sent) {
  const { keywords_attributes: edits = [] }: FilterBody = JSON.parse(body ?? '{}');
  const writes = new Map<string, { list: 'link'; ops: string[]; target: string }>();
  for (const { id, keyword = keywords.get(id ?? '') ?? '' } of edits) {
    if (keyword === MARKER && !id) continue;
    const target = siteIn(keyword) ?? `the keyword ${keyword}`;
    // A keyword also goes when its site moves to another filter.
    writes.set(target, { list: 'link', ops: id ? ['add', 'update', 'remove'] : ['add', 'update'], target });
  }
  return [...writes.values()];
}
