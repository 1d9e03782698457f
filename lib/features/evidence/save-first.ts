import { openSession } from '../../engine/connections/session.ts';
import type { Context } from '../../engine/context.ts';
import type { LeavingWrite } from '../../engine/feature.ts';
import { knownAccount } from '../../engine/guards/lookup.ts';
import type { EvidenceSave, Source, Subject } from '../../store/evidence-records.ts';
import { rulesOf } from '../../store/origins.ts';
import { readSettings } from '../../store/queries.ts';
import { DELETED_BY_BLOCK, mayPass, Reading } from './reading.ts';
import { itemsFrom, storeStep } from './store-save.ts';

/** A block is promised to leave within two seconds, and has to be marked as sent first. */
export const LONGEST_HOLD = 1800;
/** An account is looked up, its follows are counted, and it is blocked. */
const REQUESTS_PER_BLOCK = 3;
/** Opening the popup must not spend what bulk work leaves for clicks. */
const LEFT_BY_POPUP = 30;

export function firstSources({ account, target, postUrl }: Subject): Source[] {
  return [...(account || target ? DELETED_BY_BLOCK : []), ...(postUrl ? (['clickedPost'] as const) : [])];
}

/** Reads what a click on this account would save. It stays in memory, and the server contacts no other. */
export async function readAhead(context: Context, connectionId: string, target: string): Promise<void> {
  const [session, settings] = await Promise.all([openSession(context, connectionId), readSettings(context.db)]);
  const api = session.urgent.evidence?.(LEFT_BY_POPUP);
  if (!api || settings.skipsEvidence) return;
  const since = context.now() - (rulesOf({ origin: 'popup' }).answerAge ?? 0);
  const account = await knownAccount({ context, session, service: session.urgent, since }, target);
  if (account) await new Reading({ session, api, since: context.now() }, { account }).read(DELETED_BY_BLOCK);
}

/** Some servers hide an account's posts once it is blocked, so without its notifications they are read first too. */
async function readFirst(reading: Reading, subject: Subject): Promise<void> {
  await reading.read(firstSources(subject));
  const { notifications } = reading.gaps;
  if (notifications === 'noScope' || notifications === 'marksSeen') await reading.read(['posts']);
}

function restOf({ batch }: LeavingWrite, subject: Subject, { gaps, found, account }: Reading): EvidenceSave['rest'] {
  // A slow answer is kept when it comes. To ask for it again would hold up what can still be had.
  const isAwaited = (source: Source): boolean => gaps[source] === 'slow' && DELETED_BY_BLOCK.includes(source);
  const sources = new Set((Object.keys(gaps) as Source[]).filter((one) => mayPass(gaps[one]) && !isAwaited(one)));
  // The popup's answers can be a minute old, and a notification that was dismissed leaves its post.
  if (subject.account && !('posts' in gaps) && (batch.urgent || gaps.notifications)) sources.add('posts');
  if (sources.size > 0 || found.some(({ post }) => post?.replyTo)) sources.add('parents');
  return sources.size > 0 ? { ...subject, account, sources: [...sources], tries: 0, isForWrite: true } : undefined;
}

/**
 * Saves what a write is about to destroy, and resolves once that is stored. Reading stops holding it up when `timeUp`
 * resolves, and what has come by then is stored. `ended` resolves when the answers that came later are stored too.
 */
export async function saveFirst(
  context: Context,
  write: LeavingWrite,
  subject: Subject,
  timeUp: Promise<void>,
): Promise<{ ended?: Promise<void> }> {
  const { batch, action, since } = write;
  const { id, connectionId } = action;
  const [session, settings] = await Promise.all([openSession(context, connectionId), readSettings(context.db)]);
  const api = batch.urgent
    ? session.urgent.evidence?.(REQUESTS_PER_BLOCK * batch.counts.waiting)
    : session.bulk.evidence?.(0);
  if (!api || settings.skipsEvidence) return {};

  const reading = new Reading({ session, api, since }, subject);
  const whole = readFirst(reading, subject).then(() => true);
  const isWhole = await Promise.race([whole, timeUp]);
  // An answer that comes after the write may be empty because of it, so the gaps stay as they are now.
  const { account, postId } = reading;
  const save = { id, connectionId, postId, gaps: { ...reading.gaps }, rest: restOf(write, subject, reading) };
  const items = await itemsFrom(context, connectionId, account, reading.found);
  await storeStep(context, {
    id,
    connectionId,
    account,
    items,
    change: (stored) => ({ ...stored, unstored: undefined, ...save, postId: postId ?? stored?.postId }),
  });
  if (isWhole) return {};

  const ended = whole.then(async () => {
    const late = await itemsFrom(context, connectionId, reading.account, reading.found);
    await storeStep(context, { id, connectionId, account: reading.account, items: late, change: (stored) => stored });
  });
  return { ended };
}
