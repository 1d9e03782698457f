import type { Kind } from '../blocks/model.ts';
import type { Database } from './database.ts';
import { isOfList } from './queries.ts';
import type { ListKey } from './records.ts';
import type { Agreement, Subscription } from './subscription-records.ts';

/** What a group has until the user asks for more, and again once its last list has gone. */
export const NO_AGREEMENT: Agreement = { needed: 1, takes: 'mildest' };

export function groupKey({ connectionId, kind }: ListKey): [string, Kind] {
  return [connectionId, kind];
}

/** Oldest first. */
export async function readSubscriptions(db: Database, list?: ListKey): Promise<Subscription[]> {
  const all = await db.getAll('subscriptions');
  return all.filter((one) => !list || isOfList(one, list)).sort((a, b) => a.createdAt - b.createdAt);
}

/** Suggestions, and lists that wait to be looked at. */
export async function countSuggestions(db: Database): Promise<number> {
  const [groups, subscriptions] = await Promise.all([db.getAll('subscriptionGroups'), db.getAll('subscriptions')]);
  return groups.reduce((sum, group) => sum + group.suggestions, subscriptions.filter((one) => one.doubt).length);
}

/** An address, short enough for a sentence. */
export function listName({ url }: Pick<Subscription, 'url'>): string {
  const { host, pathname, search } = new URL(url);
  const name = `${host}${pathname === '/' ? '' : pathname}${search}`;
  return name.length > 72 ? `${name.slice(0, 36)}…${name.slice(-35)}` : name;
}

/** The name of a batch that these lists have led to. */
export function sourceOf(subscriptions: Subscription[]): string {
  return subscriptions.map(listName).join(', ').slice(0, 2000);
}
