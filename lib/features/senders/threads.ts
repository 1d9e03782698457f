import type { WholePost } from '../../blocks/evidence.ts';
import type { Sender } from '../../blocks/senders.ts';

/** Posts that hang together by replies and quotes, as far as they were read. */
export interface Thread {
  /** That of the topmost post that is known of. */
  id: string;
  top?: WholePost;
  /** Who wrote that post, which is known even where the post is not. */
  authorId?: string;
  senders: number;
}

export interface Threads {
  /** Those with several senders, the largest first. */
  list: Thread[];
  /** Gives the id of a post's thread. */
  of(postId: string): string;
}

/** A server gives no id for a thread, so each post is followed up to what it answers or quotes. */
export function findThreads(senders: Sender[], others: WholePost[]): Threads {
  const known = [...senders.flatMap(({ contacts }) => contacts.flatMap(({ post }) => post ?? [])), ...others];
  const posts = new Map(known.map((post) => [post.id, post]));
  const above = (post?: WholePost): { id?: string; accountId?: string } | undefined => post?.replyTo ?? post?.quotes;
  const authors = new Map(known.map((post) => [above(post)?.id, above(post)?.accountId]));
  const tops = new Map<string, string>();

  function of(postId: string): string {
    const path = new Set<string>();
    let top = postId;
    // Posts can quote each other in a circle.
    for (let next: string | undefined = postId; next && !path.has(next); next = above(posts.get(next))?.id) {
      top = tops.get(next) ?? next;
      if (tops.has(next)) break;
      path.add(next);
    }
    for (const id of path) tops.set(id, top);
    return top;
  }

  const joined = senders.flatMap(({ contacts }) => [
    ...new Set(contacts.flatMap(({ post }) => (post ? of(post.id) : []))),
  ]);
  const list = Array.from(
    Map.groupBy(joined, (id) => id),
    ([id, { length }]): Thread => ({
      id,
      top: posts.get(id),
      authorId: posts.get(id)?.author.id ?? authors.get(id),
      senders: length,
    }),
  );
  return { list: list.filter((one) => one.senders > 1).sort((a, b) => b.senders - a.senders), of };
}
