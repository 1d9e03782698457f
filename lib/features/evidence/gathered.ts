import type { EvidenceApi } from '../../api/service.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import { HOUR, isRecent } from '../../blocks/time.ts';
import type { Context, Session } from '../../engine/context.ts';
import { CHUNK, slices } from '../../store/bulk-jobs.ts';
import { type Database, startingWith, write } from '../../store/database.ts';
import type { Finding, Gap, Gathered } from '../../store/evidence-records.ts';
import { rulesOf } from '../../store/origins.ts';
import { readOpenBatches, readSettings } from '../../store/queries.ts';
import { fromNotification, withinLimit } from './items.ts';
import { gapOf, NOTIFICATION_PAGES, whyNoNotifications } from './reading.ts';

// What Mentions and a pile-on read is kept for a while, so that blocking many people takes no request for evidence.

const LIFETIME = HOUR;

/** Keeps these until the user has had time to act. If they cannot be stored, each block reads for itself. */
export async function keepGathered(context: Context, connectionId: string, findings: Finding[]): Promise<void> {
  const { db, now, wakeAt } = context;
  if ((await readSettings(db)).skipsEvidence) return;
  const rows = findings.map((finding): Gathered => {
    const { author, notificationId, post } = finding;
    const id = notificationId ? `notification ${notificationId}` : post ? `post ${post.id}` : 'profile';
    const key = { connectionId, domain: domainOfHandle(author.handle), accountId: author.id, id };
    return { ...key, readAt: now(), finding: withinLimit(finding) };
  });
  wakeAt(now() + LIFETIME);
  try {
    for (const some of slices(rows, CHUNK)) {
      await write(db, ['connections', 'gathered'], async (tx) => {
        if (await tx.connections.getKey(connectionId)) await Promise.all(some.map((row) => tx.gathered.put(row)));
      });
    }
  } catch {
    // A part of what someone sent must not pass for all of it.
    await db.delete('gathered', startingWith(connectionId)).catch(() => undefined);
  }
}

/** All of it goes at once, when nothing has been read for a while and no batch still needs it. */
export async function dropOldGathered({ db, now, wakeAt }: Context): Promise<void> {
  const last = await db.transaction('gathered').store.index('readAt').openKeyCursor(null, 'prev');
  if (!last) return;
  if (isRecent(last.key, LIFETIME - 1, now())) return wakeAt(last.key + LIFETIME);
  const isNeeded = (await readOpenBatches(db)).some((batch) => rulesOf(batch).isGathered);
  return isNeeded ? wakeAt(now() + LIFETIME) : db.clear('gathered');
}

/** One account's, or else everyone's on the domain. */
export function gatheredFrom(connectionId: string, domain: string, accountId?: string): IDBKeyRange {
  return startingWith(connectionId, domain, ...(accountId ? [accountId] : []));
}

/** Each reply comes with the post that it answered, if that was read too. */
export async function readGathered(db: Database, range: IDBKeyRange): Promise<Finding[]> {
  const { store } = db.transaction('gathered');
  return Promise.all(
    (await store.getAll(range)).map(async ({ connectionId, finding }) => {
      const parentId = finding.post?.author.id === finding.author.id && finding.post.replyTo?.id;
      const parent = parentId ? await store.index('postId').get([connectionId, parentId]) : undefined;
      return { ...finding, parent: parent?.finding.post };
    }),
  );
}

async function newestGathered(db: Database, connectionId: string): Promise<number> {
  const index = db.transaction('gathered').store.index('notifiedAt');
  return (await index.openKeyCursor(startingWith(connectionId), 'prev'))?.key[1] ?? 0;
}

/** Gathers the notifications that have come since the last reading, which a block would delete too. Never fails. */
export async function catchUp(context: Context, session: Session, api: EvidenceApi): Promise<Gap | undefined> {
  const { id: connectionId } = session.connection;
  const found: Finding[] = [];
  async function read(): Promise<Gap | undefined> {
    const newest = await newestGathered(context.db, connectionId);
    for (let pages = 0, cursor: string | undefined; pages < NOTIFICATION_PAGES; pages += 1) {
      const { items, next } = await api.notifications(undefined, cursor);
      found.push(...items.map(fromNotification));
      if (next === undefined || (items.at(-1)?.value.createdAt ?? 0) <= newest) return undefined;
      cursor = next;
    }
    return 'tooMany';
  }
  const gap = whyNoNotifications(session) ?? (await read().catch(gapOf));
  await keepGathered(context, connectionId, found).catch(() => undefined);
  return gap;
}
