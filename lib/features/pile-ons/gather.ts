import { eachPage } from '../../api/paging.ts';
import type { Account, PostApi } from '../../api/service.ts';
import { normalizeHandle } from '../../blocks/handle.ts';
import { type Participant, type PileOn, REACTIONS, type Reaction } from '../../blocks/post.ts';
import type { Context } from '../../engine/context.ts';
import { lookUp, lookUpPost, orUnknown } from '../../engine/guards/lookup.ts';
import { slices } from '../../store/bulk-jobs.ts';

/** Of each reaction. With their relationships that is about 150 requests, half of what a window allows. */
const MOST_READ = 2000;
const TIES_AT_ONCE = 80;

/** Reads one more than is wanted, if there is one. */
async function readThoseWho(posts: PostApi, postId: string, reaction: Reaction): Promise<Account[]> {
  const found = new Map<string, Account>();
  const pages = eachPage(
    (cursor) => posts.page(postId, reaction, cursor),
    ({ id }) => id,
  );
  for await (const { items } of pages) {
    // One odd name would have the whole batch refused.
    for (const account of items) if (normalizeHandle(account.handle)) found.set(account.id, account);
    if (found.size > MOST_READ) break;
  }
  return [...found.values()];
}

/** Those who replied to a post, boosted it or favourited it, as far as the user's server knows. It changes nothing. */
export function gatherPileOn(context: Context, connectionId: string, address: string): Promise<PileOn> {
  return lookUp(context, connectionId, async (lookup) => {
    const { accountId } = lookup.session.connection;
    const [posts, post] = await lookUpPost(lookup, address);
    const people = new Map<string, Participant>();
    let isCutShort = false;
    for (const reaction of REACTIONS) {
      const accounts = await readThoseWho(posts, post.id, reaction);
      isCutShort ||= accounts.length > MOST_READ;
      for (const { id, handle, displayName } of accounts.slice(0, MOST_READ))
        people.set(id, { handle, displayName, reactions: [...(people.get(id)?.reactions ?? []), reaction] });
    }

    for (const some of slices([...people], TIES_AT_ONCE)) {
      const ties = await posts.tiesWith(some.map(([id]) => id)).catch(orUnknown);
      for (const [id, person] of some) {
        const tie = ties?.get(id);
        if (id === accountId) person.tie = 'self';
        else if (!tie) person.tie = 'unknown';
        else if (tie.isFollowed) person.tie = 'followed';
        else if (tie.isFollower) person.tie = 'follower';
      }
    }
    return { post, isOwnPost: post.author.id === accountId, people: [...people.values()], isCutShort };
  });
}
