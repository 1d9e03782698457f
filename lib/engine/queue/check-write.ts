import type { Block } from '../../blocks/model.ts';
import { isAgreed, type Warning } from '../../blocks/question.ts';
import { isRecent } from '../../blocks/time.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import { isExpiryInDoubt, type Note } from '../../store/notes.ts';
import { isExpiry } from '../../store/origins.ts';
import { keyOf } from '../../store/queries.ts';
import { mayChange } from '../notes/permission.ts';
import { type Attempt, asking, type Outcome, skipped } from './attempt.ts';
import { cachedBlock } from './find-block.ts';

/** A write that leaves this soon after its click meets the block that stood at the click. */
const AT_ONCE = 5000;

/** Whether a block that no sync has seen may have been made after this was asked for. */
async function mayBeNewer(attempt: Attempt, { remoteId, createdAt = Infinity }: Block): Promise<boolean> {
  const { context, session, batch, action } = attempt;
  if (!KIND_RULES[action.kind].hasOwnIds || isRecent(batch.createdAt, AT_ONCE, context.now())) return false;
  return (
    (await cachedBlock(attempt))?.remoteId !== remoteId && createdAt >= session.pacer.clock.earliestAt(batch.createdAt)
  );
}

/** Why an expiry cannot be sure that the user still wants its block lifted. */
async function doubtsOfExpiry({ context, action }: Attempt, note: Note | undefined): Promise<Warning[]> {
  const open = await context.db.getAllFromIndex('actions', 'openKey', keyOf(action, action.target));
  const doubts: Warning[] = isExpiryInDoubt(note) ? ['oldExpiry'] : [];
  return open.some(({ op }) => op === 'add' || op === 'update') ? [...doubts, 'editWaiting'] : doubts;
}

/** How the action ends, if a feature or its origin forbids its write. `current` is the block that it would change. */
export async function checkWrite(attempt: Attempt, current?: Block, isLeaving = false): Promise<Outcome | undefined> {
  const { context, batch, action } = attempt;
  for (const feature of context.features) {
    const refusal = await feature.checkWrite?.({ batch, action, current, isLeaving });
    if (refusal) return refusal;
  }
  if (!current || action.op === 'add') return undefined;
  const tx = context.db.transaction(['notes', 'endedBlocks']);
  const key = keyOf(action, action.target);
  const [note, ended] = await Promise.all([tx.objectStore('notes').get(key), tx.objectStore('endedBlocks').get(key)]);
  if (!mayChange(batch, action, current, { note, ended }, context.now()) || (await mayBeNewer(attempt, current)))
    return skipped('editedSince');
  if (!isExpiry(batch)) return undefined;
  const question = { warnings: await doubtsOfExpiry(attempt, note) };
  return isAgreed(question, action.consent) ? undefined : asking(question);
}
