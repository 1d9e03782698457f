import { fieldNames, pickFields } from '../../../lib/blocks/model.ts';
import type { Action } from '../../../lib/store/actions.ts';
import { type NoteChange, reverseChange } from '../../../lib/store/notes.ts';
import { fieldPhrases, formatDateTime } from '../../../lib/ui/format.ts';
import type { BatchView } from '../../../lib/ui/notice/read.ts';
import { t } from '../../../lib/ui/strings.ts';

// A reason is private, so only the manager's cards say it.

function notePhrases({ reason, expiresAt }: NoteChange): string[] {
  return [
    ...(reason === undefined ? [] : [reason ? t('noteReason', { reason }) : t('noteNoReason')]),
    ...(expiresAt === undefined
      ? []
      : [expiresAt ? t('rowUntil', { time: formatDateTime(expiresAt) }) : t('noteNoExpiry')]),
  ];
}

/** The reason of a block that has ended, or what an edit did to its note and what was there before. */
export function noteLines(action: Action): string[] {
  const { op, fields = {}, noteChange = {} } = action;
  const note = action.state === 'done' ? action.note : undefined;
  if (action.state !== 'done' || op !== 'update') {
    const reason = op === 'remove' ? note?.reason : noteChange.reason;
    return notePhrases({ reason: reason || undefined });
  }
  // A date is promised only by the line that says what holds now.
  const made = notePhrases({ ...noteChange, expiresAt: noteChange.expiresAt === null ? null : undefined });
  const earlier = [
    ...fieldPhrases(pickFields(action.before?.fields ?? {}, fieldNames(fields)), true),
    ...notePhrases(reverseChange(noteChange, note)),
  ];
  return [...made, ...(earlier.length > 0 ? [t('batchWas', { fields: earlier.join(', ') })] : [])];
}

/** The reason that a batch's block has now, if that is not the one that it was made with. */
export function editedReasonLines({ batch, lead, present }: BatchView): string[] {
  const reason = [present?.note, present?.ended].find((note) => note?.madeBy?.includes(batch.id))?.reason;
  const isEdited = lead.op === 'add' && reason && reason !== (lead.noteChange?.reason ?? batch.reason) && !batch.undoOf;
  return isEdited ? [t('noteReasonNow', { reason })] : [];
}
