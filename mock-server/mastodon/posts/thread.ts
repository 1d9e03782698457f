import type { Instance } from '../../state/instance.ts';
import type { Account, Post } from '../../state/records.ts';
import { byLongId } from '../../state/table.ts';
import { isListed, isStored } from './visibility.ts';

export type Thread = Record<'ancestors' | 'descendants', Post[]>;
type Limits = Record<'ancestors' | 'descendants' | 'depth', number>;

const SIGNED_IN: Limits = { ancestors: 4096, descendants: 4096, depth: Number.POSITIVE_INFINITY };
const ANONYMOUS: Limits = { ancestors: 40, descendants: 60, depth: 20 };

/** The limits apply first, so posts that the reader does not get still count. Replies to those posts stay. */
export function threadAround(db: Instance, reader: Account | null, post: Post): Thread {
  const limits = reader ? SIGNED_IN : ANONYMOUS;
  const listed = (other: Post): boolean => isListed(db, reader, other);
  const replies = descendantsOf(post, limits).filter(listed);
  return {
    ancestors: ancestorsOf(post, limits).filter(listed),
    descendants: [...replies.filter(isSelfReply), ...replies.filter((reply) => !isSelfReply(reply))],
  };
}

function isSelfReply({ author, replyTo }: Post): boolean {
  return replyTo?.author === author;
}

function ancestorsOf(post: Post, limits: Limits): Post[] {
  const found: Post[] = [];
  for (let parent = post.replyTo; parent && found.length < limits.ancestors; parent = parent.replyTo) {
    found.push(parent);
  }
  return found.reverse();
}

/** Depth first, with the oldest reply first. */
function descendantsOf(root: Post, limits: Limits): Post[] {
  const found: Post[] = [];
  const waiting = [{ post: root, depth: 0 }];
  for (let next = waiting.pop(); next && found.length < limits.descendants; next = waiting.pop()) {
    if (next.post !== root && isStored(next.post)) found.push(next.post);
    const replies = next.depth < limits.depth ? next.post.replies : [];
    for (const post of replies.toSorted(byLongId).reverse()) waiting.push({ post, depth: next.depth + 1 });
  }
  return found;
}
