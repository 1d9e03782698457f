import { mayReadPosts } from '../../api/abilities.ts';
import type { Database } from '../../store/database.ts';
import { isTheirPost, readItems } from '../../store/evidence.ts';
import type { EvidenceItem, Gap, PersonKey } from '../../store/evidence-records.ts';
import { withinLimit } from './items.ts';
import { type Asking, gapOf } from './reading.ts';

const MAX_FETCHED = 40;

/** Gives their saved replies, each with the post that it answered. No block deletes those, so they are read last. */
export async function readParents(
  db: Database,
  { session, api, since }: Asking,
  person: PersonKey,
): Promise<{ items: EvidenceItem[]; gap?: Gap }> {
  const saved = await readItems(db, person);
  const lacking = saved.filter((item) => isTheirPost(item) && item.post.replyTo && item.parent === undefined);
  const items: EvidenceItem[] = [];
  let [fetches, gap]: [number, Gap | undefined] = [0, undefined];

  for (const [postId, replies] of Map.groupBy(lacking, ({ post }) => post?.replyTo?.id ?? '')) {
    const known = saved.find(({ post }) => post?.id === postId)?.post;
    if (!known) gap ??= !mayReadPosts(session.connection) ? 'noScope' : ++fetches > MAX_FETCHED ? 'tooMany' : undefined;
    if (!known && gap) continue;
    try {
      const fetched = known
        ? null
        : await session.answers.get(`evidence post ${postId}`, since, () => api.post(postId));
      const parent = known ?? fetched?.value ?? null;
      const more = fetched ? [fetched.answer] : [];
      items.push(...replies.map((item) => withinLimit({ ...item, parent, answers: [...item.answers, ...more] })));
    } catch (error) {
      gap = gapOf(error);
    }
  }
  return { items, gap };
}
