import { hasEnded } from '../../blocks/model.ts';
import { type Action, type Batch, isAboutFollow, problemIn } from '../../store/actions.ts';
import type { Database } from '../../store/database.ts';
import { type EndedBlock, isExpiryInDoubt, isMadeOrEditedBy, type Note } from '../../store/notes.ts';
import { isExpiry, isFromList, rulesOf } from '../../store/origins.ts';
import { keyOf, latestOnBlock } from '../../store/queries.ts';
import { formatDateTime, formatProblem, worded } from '../format.ts';
import { t } from '../strings.ts';

/** What holds on an action's target now. The action only says what was done then. */
export interface Present {
  isBlocked: boolean;
  note?: Note;
  ended?: EndedBlock;
  open?: Action;
}

export async function readPresent(db: Database, action: Action): Promise<Present | undefined> {
  if (isAboutFollow(action.op) || (action.state !== 'done' && action.state !== 'skipped')) return undefined;
  const key = keyOf(action, action.target);
  const tx = db.transaction(['blocks', 'notes', 'endedBlocks', 'actions']);
  const [block, note, ended, open] = await Promise.all([
    tx.objectStore('blocks').get(key),
    tx.objectStore('notes').get(key),
    tx.objectStore('endedBlocks').get(key),
    tx.objectStore('actions').index('openKey').getAll(key),
  ]);
  const isBlocked = block !== undefined && !hasEnded(block.fields, Date.now());
  return { isBlocked, note, ended, open: latestOnBlock(open) };
}

/** Whether the block that an action made or edited has ended since. */
export function isOver(action: Action, present?: Present): boolean {
  if (!present || action.state !== 'done' || action.op === 'remove') return false;
  // An edit by an older version left no mark on the note.
  const isMarked = action.op === 'add' || action.note !== undefined;
  return !present.isBlocked || (isMarked && !isMadeOrEditedBy(present.note, action.batchId));
}

/** Whether this removal is the last that its target has had, and nothing has taken that block's place. */
export function mayBlockAgain({ id }: Action, present?: Present): boolean {
  return present?.ended?.actionId === id && !present.isBlocked && !present.open;
}

/** How a block came to end. */
export function endingLine({
  endedBy: origin,
  block,
  endedAt,
}: Pick<EndedBlock, 'endedBy' | 'block' | 'endedAt'>): string {
  const { isObserved } = rulesOf({ origin });
  if (isExpiry({ origin }) || (isObserved && hasEnded(block.fields, endedAt))) return t('liftedByExpiry');
  return t(isObserved ? 'endedElsewhere' : isFromList({ origin }) ? 'endedByList' : 'endedHere');
}

/** What its expiry will do to a block, or has failed to. */
export function expiryLine(note: Partial<Note> = {}): string | undefined {
  const { expiresAt, expiryProblem } = note;
  if (expiryProblem) return t('expiryRefused', { problem: formatProblem(expiryProblem) });
  if (!expiresAt) return undefined;
  return t(isExpiryInDoubt(note) ? 'expiryAsks' : 'expiresNote', { time: formatDateTime(expiresAt) });
}

/** What has become of an action's block since, and what will. */
export function presentLines(action: Action, batch: Batch, present?: Present): string[] {
  if (!present) return [];
  const { kind, op, state, noteChange } = action;
  const { isBlocked, note, ended } = present;
  const nowLine = t(worded(kind, isBlocked ? 'nowAgain' : 'nowEnded'));
  if (op === 'remove') return rulesOf(batch).isObserved ? [nowLine] : [];
  if (isOver(action, present))
    return [ended && isMadeOrEditedBy(ended, batch.id) ? `${nowLine} ${endingLine(ended)}` : nowLine];
  if (state === 'skipped' && problemIn(action)?.code !== 'already') return [];
  const hadExpiry = state === 'done' && (op === 'add' ? batch.expiresAt : noteChange?.expiresAt);
  const expiry = expiryLine(note) ?? (hadExpiry && !present.open && t('expiryGone'));
  const isMadeOwn =
    op === 'add'
      ? state === 'skipped' && note?.kept === 'blocked'
      : state === 'done' && action.wasBlocked && note?.kept;
  return [expiry, isMadeOwn && t('nowOwn')].filter((line) => typeof line === 'string');
}
