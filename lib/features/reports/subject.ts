import type { Filing } from '../../blocks/report.ts';
import { postAt } from '../../page/address.ts';
import { isReportable } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { isTheirPost, personKey, readItems } from '../../store/evidence.ts';
import type { EvidenceItem, PersonKey } from '../../store/evidence-records.ts';

/** Whom the form reports, and what it can offer. */
export interface FormSubject extends PersonKey {
  handle: string;
  /** The block or mute that it follows, if any. */
  actionId?: string;
  /** The report that has left already, for that action or else about that person. */
  filing?: Filing;
  /** One that has left by another way. */
  otherFiling?: Filing;
  /** Their saved posts, each in the version that was saved first. */
  posts: EvidenceItem[];
  /** The post that the block or mute was made from: by its id if it is saved, and else by its address. */
  clicked: { id?: string; address?: string };
}

async function readPosts(db: Database, person: PersonKey): Promise<EvidenceItem[]> {
  const posts = (await readItems(db, person)).filter(isTheirPost);
  return [...new Map(posts.map((item) => [item.remoteId, item])).values()];
}

export async function subjectOfPerson(db: Database, person: PersonKey): Promise<FormSubject | null> {
  const record = await db.get('evidence', personKey(person));
  if (!record) return null;
  return {
    ...person,
    handle: record.handle,
    filing: record.reports.at(-1),
    posts: await readPosts(db, person),
    clicked: {},
  };
}

export async function subjectOfAction(db: Database, actionId: string): Promise<FormSubject | null> {
  const action = await db.get('actions', actionId);
  if (!action || !isReportable(action)) return null;
  const { connectionId, remoteId: accountId, target: handle, filing } = action;
  const [batch, save, saved] = await Promise.all([
    db.get('batches', action.batchId),
    db.get('evidenceSaves', actionId),
    subjectOfPerson(db, { connectionId, accountId }),
  ]);
  const posts = saved?.posts ?? [];
  const id = posts.find(({ remoteId }) => remoteId === save?.postId)?.remoteId;
  const clicked = id ? { id } : { address: batch?.postUrl ?? postAt(action.requested) ?? postAt(batch?.sourceUrl) };
  return {
    connectionId,
    accountId,
    handle,
    actionId,
    filing,
    otherFiling: filing ? undefined : saved?.filing,
    posts,
    clicked,
  };
}
