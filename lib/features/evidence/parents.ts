import { mayReadPosts } from '../../api/abilities.ts';
import type { EvidenceApi } from '../../api/service.ts';
import type { ServerAnswer, WholePost } from '../../blocks/evidence.ts';
import type { Session } from '../../engine/context.ts';
import type { Database } from '../../store/database.ts';
import { isTheirPost, readItems } from '../../store/evidence.ts';
import type { EvidenceItem, Gap, PersonKey } from '../../store/evidence-records.ts';
import { withinLimit } from './items.ts';
import { gapOf } from './reading.ts';

const MAX_FETCHED = 40;

function withParent(replies: EvidenceItem[], parent: WholePost | null, answers: ServerAnswer[]): EvidenceItem[] {
  return replies.map((item) => withinLimit({ ...item, parent, answers: [...item.answers, ...answers] }));
}

/** Gives their saved replies, each with the post that it answered. No block deletes those, so they are read last. */
export async function readParents(
  db: Database,
  session: Session,
  api: EvidenceApi,
  person: PersonKey,
): Promise<{ items: EvidenceItem[]; gap?: Gap }> {
  const saved = await readItems(db, person);
  const lacking = saved.filter((item) => isTheirPost(item) && item.post.replyTo && item.parent === undefined);
  const items: EvidenceItem[] = [];
  const missing = new Map<string, EvidenceItem[]>();
  for (const [postId, replies] of Map.groupBy(lacking, ({ post }) => post?.replyTo?.id ?? '')) {
    const parent = saved.find(({ post }) => post?.id === postId)?.post;
    if (parent) items.push(...withParent(replies, parent, []));
    else missing.set(postId, replies);
  }
  if (missing.size > 0 && !mayReadPosts(session.connection)) return { items, gap: 'noScope' };

  try {
    for (const [postId, replies] of [...missing].slice(0, MAX_FETCHED)) {
      // Many replies to one post share its answer, however old.
      const fetched = await session.answers.get(`evidence post ${postId}`, 0, () => api.post(postId));
      items.push(...withParent(replies, fetched?.value ?? null, fetched ? [fetched.answer] : []));
    }
  } catch (error) {
    return { items, gap: gapOf(error) };
  }
  return { items, gap: missing.size > MAX_FETCHED ? 'tooMany' : undefined };
}
