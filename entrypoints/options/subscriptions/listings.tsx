import { createContext, type VNode } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import { hasSeverity } from '../../../lib/kinds/index.ts';
import type { Database } from '../../../lib/store/database.ts';
import { type Listing, readListings, shardOf } from '../../../lib/store/list-shards.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import { listName, readSubscriptions } from '../../../lib/store/subscriptions.ts';
import { aboutSubscriptions, never, useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';

// Which lists name a block, and why.

type LookUp = (target: string) => Promise<Listing[]>;

const unlisted: LookUp = async () => [];
export const ListingsContext = createContext(unlisted);

/** Reads only the shards of the rows that are looked at, each once. */
export function useLookUp(db: Database, { connectionId, kind }: ListKey): LookUp {
  const { value: subscriptions } = useStored(
    () => readSubscriptions(db, { connectionId, kind }),
    [connectionId, kind],
    { when: aboutSubscriptions },
  );
  return useMemo(() => {
    if (!subscriptions?.length) return unlisted;
    const shards = new Map<number, Promise<Map<string, Listing[]>>>();
    return async (target) => {
      const index = shardOf(target);
      const shard = shards.get(index) ?? readListings(db, subscriptions, [index]);
      shards.set(index, shard);
      shard.catch(() => shards.delete(index));
      return (await shard).get(target) ?? [];
    };
  }, [subscriptions]);
}

export function useHasSubscriptions(): boolean {
  return useContext(ListingsContext) !== unlisted;
}

export function useListings(target: string): Listing[] {
  const lookUp = useContext(ListingsContext);
  return useStored(() => lookUp(target), [target], { when: never, rereadOn: [lookUp] }).value ?? [];
}

/** The list's name, with the severity and the reason that it gives. */
export function listingText({ subscription, fields: { severity, publicComment, privateComment } }: Listing): string {
  const isGraded = severity && hasSeverity(subscription.kind);
  const why = [isGraded && t(`severity_${severity}`), publicComment || privateComment].filter(Boolean).join(', ');
  return why ? t('listedAs', { name: listName(subscription), why }) : listName(subscription);
}

/** For a table's cell. */
export function ListedBy({ target, otherwise }: { target: string; otherwise?: string }): VNode | null {
  const listings = useListings(target);
  const [first, second] = listings;
  const names = second ? plural('groupLists', listings.length) : first && listName(first.subscription);
  if (!names && !otherwise) return null;
  return (
    <span title={listings.map(listingText).join('\n') || undefined}>
      {names ? `${t('listedBy')} ${names}` : otherwise}
    </span>
  );
}
