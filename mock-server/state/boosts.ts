import type { Boost, Post, Status } from './records.ts';
import { byLongId } from './table.ts';

/** The post itself, or the one that is boosted. */
export function postOf(status: Status): Post {
  return 'original' in status ? status.original : status;
}

/** Scenarios name only the boosters, so each boost takes the first free id after its post's. */
export class Boosts {
  readonly #byId = new Map<string, Boost>();
  readonly #byPost = new Map<Post, Boost[]>();

  constructor(posts: ReadonlyMap<string, Post>) {
    let id = 0n;
    for (const original of [...posts.values()].sort(byLongId)) {
      if (id < BigInt(original.id)) id = BigInt(original.id);
      const boosts: Boost[] = [];
      for (const author of [original.boostedBy ?? [], original.alsoBoostedBy].flat()) {
        do id += 1n;
        while (posts.has(String(id)));
        boosts.push({ id: String(id), author, original });
      }
      for (const boost of boosts) this.#byId.set(boost.id, boost);
      this.#byPost.set(original, boosts);
    }
  }

  withId(id: string): Boost | undefined {
    return this.#byId.get(id);
  }

  /** Oldest first. */
  of(post: Post): readonly Boost[] {
    return this.#byPost.get(post) ?? [];
  }

  all(): Iterable<Boost> {
    return this.#byId.values();
  }
}
