import { Failure } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import { lookUp } from '../../engine/guards/lookup.ts';

/** It stays out of the queue: it destroys nothing, is harmless twice, and no server lists muted threads to sync with. */
export function muteThread(context: Context, connectionId: string, postId: string, isMuted: boolean): Promise<boolean> {
  return lookUp(context, connectionId, ({ service: { posts } }) => {
    if (!posts) throw new Failure('notOffered');
    return posts.setMuted(postId, isMuted);
  });
}
