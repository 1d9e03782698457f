import type { Boost, Post, Status } from './records.ts';
import { byLongId } from './table.ts';

/** The post itself, or the one that is boosted. */
export function postOf(status: Status): Post {
  return 'original' in status ? status.original : status;
}

/** Scenarios name only the boosters, so each boost takes the first free id after its post's. Returns them by id. */
export function numberBoosts(posts: ReadonlyMap<string, Post>, deletedIds: ReadonlySet<string>): Map<string, Boost> {
  const byId = new Map<string, Boost>();
  let id = 0n;
  for (const original of [...posts.values()].sort(byLongId)) {
    if (id < BigInt(original.id)) id = BigInt(original.id);
    original.boosts = [];
    for (const author of [original.boostedBy ?? [], original.alsoBoostedBy].flat()) {
      do id += 1n;
      while (posts.has(String(id)) || deletedIds.has(String(id)));
      original.boosts.push({ id: String(id), author, original });
    }
    for (const boost of original.boosts) byId.set(boost.id, boost);
  }
  return byId;
}
