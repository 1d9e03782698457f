import * as v from 'valibot';
import type { Block } from '../../blocks/model.ts';
import { Id } from '../schemas.ts';
import { keywordsFor, siteOf } from './link-keywords.ts';

// Which filters are Palisade's, and which sites they hold.

export const FILTERS_PATH = '/api/v2/filters';

export const CONTEXTS = ['home', 'notifications', 'public', 'thread', 'account'];
export const ACTIONS = ['hide', 'warn'] as const;
export type FilterAction = (typeof ACTIONS)[number];

// Either tells a filter of Palisade's from the user's own, on any device, after the other has been edited.
// So they never change, and are not translated.
export const TITLES: Record<FilterAction, string> = {
  hide: 'Links hidden by Palisade',
  warn: 'Links flagged by Palisade',
};
export const MARK = 'palisade:link-filter';

export const Filter = v.object({
  id: Id,
  title: v.string(),
  context: v.array(v.string()),
  filter_action: v.string(),
  expires_at: v.nullish(v.string()),
  keywords: v.nullish(v.array(v.object({ id: Id, keyword: v.string() })), []),
  statuses: v.nullish(v.array(v.unknown()), []),
});
export type Filter = v.InferOutput<typeof Filter>;

/** Without the number that tells it from another of that title. */
export function baseTitle({ title }: Filter): string {
  return title.replace(/ \d+$/, '');
}

export function isOurs(filter: Filter): boolean {
  return Object.values(TITLES).includes(baseTitle(filter)) || filter.keywords.some(({ keyword }) => keyword === MARK);
}

/** The user's edits to a filter stand. One that they have narrowed is just given nothing new. */
export function isWhole({ context, expires_at, filter_action }: Filter, action: FilterAction): boolean {
  return filter_action === action && !expires_at && CONTEXTS.every((one) => context.includes(one));
}

export function blocksIn(filters: Filter[], now: number): Block[] {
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
