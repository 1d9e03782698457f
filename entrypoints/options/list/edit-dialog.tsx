import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { canEdit } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { fieldNames, hasFields, type Kind, pickFields } from '../../../lib/blocks/model.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { endsByItself } from '../../../lib/kinds/index.ts';
import { send } from '../../../lib/messages.ts';
import { isExpiryInDoubt } from '../../../lib/store/notes.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { type ChosenFields, fieldsFromNow } from '../../../lib/ui/mute-spans.ts';
import { expiryLine } from '../../../lib/ui/notice/present.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { submitBatch } from '../../../lib/ui/submit.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import { Checkbox, TextField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { type Fact, Facts, sourceLink } from '../parts/facts.tsx';
import { listingText, useListings } from '../subscriptions/listings.tsx';
import { blockedAt, dateTitleOf, madeFrom } from './columns.tsx';
import { type Expiry, ExpiryField, expiryTime } from './expiry-field.tsx';

interface Props {
  kind: Kind;
  connection: Connection;
  rows: Row[];
  onSaved(batchId: string): void;
  onClose(): void;
}

function RowFacts({ kind, row }: { kind: Kind; row: Row }): VNode {
  const { block, note } = row;
  const time = blockedAt(row);
  const listings = useListings(row.target);
  const facts: Fact[] = [
    ['detailName', block.displayName],
    [dateTitleOf(kind), time === undefined ? undefined : formatDateTime(time)],
    ['detailList', madeFrom(note)],
    ['listedBy', listings.map(listingText).join('\n')],
    ['detailSource', sourceLink(note?.sourceUrl)],
  ];
  return <Facts facts={facts} />;
}

function currentExpiryOf({ note, open }: Row): number | 'due' | undefined {
  return note?.expiresAt ?? (note?.expired && (open?.op === 'remove' || note.expiryProblem) ? 'due' : undefined);
}

/** One block's details, or one edit to several. Only what the user changed is sent, and all of it as one batch. */
export function EditDialog({ kind, connection, rows, onSaved, onClose }: Props): VNode {
  const only = rows.length === 1 ? rows[0] : undefined;
  const canWrite = connection.offers[kind] === 'full';
  const Fields = canWrite && canEdit(connection, kind) ? KIND_VIEWS[kind].Fields : undefined;
  const currentExpiry = only ? currentExpiryOf(only) : 'various';
  const firstReason = only && (only.note?.reason ?? '');
  const firstExpiry = currentExpiry ? 'keepAsIs' : 'expiryNever';
  const [chosen, setChosen] = useState<ChosenFields>(only?.block.fields ?? {});
  const [reason, setReason] = useState(firstReason);
  const [expiry, setExpiry] = useState<Expiry>({ choice: firstExpiry });

  async function save(): Promise<void> {
    const list = { connectionId: connection.id, kind };
    const noteChange = {
      reason: reason === firstReason ? undefined : reason,
      expiresAt: expiry.choice === firstExpiry ? undefined : expiryTime(expiry),
    };
    const editsNote = Object.values(noteChange).some((value) => value !== undefined);
    const all = fieldsFromNow(chosen);
    const fields = pickFields(
      all,
      fieldNames(all).filter((name) => all[name] !== only?.block.fields[name]),
    );
    const stale = rows.filter(({ block }) => !hasFields(block.fields, fields));
    const targets = (editsNote ? rows : stale).map(({ target }) => target);
    const requests = targets.map(
      (target) => ({ op: 'update', target, fields, ...(editsNote && { noteChange }) }) as const,
    );
    const batchId =
      stale.length > 0
        ? await submitBatch({ ...list, origin: 'manager', requests })
        : await send('notes.save', { ...list, ...noteChange, targets });
    if (batchId) onSaved(batchId);
  }

  const title = only ? bothSpellings(only.target) : t('editMany', { target: plural(`many_${kind}`, rows.length) });
  return (
    <Dialog title={title} submitLabel={t('save')} onSubmit={save} onClose={onClose}>
      {only && <RowFacts kind={kind} row={only} />}
      {Fields && <Fields fields={chosen} connection={connection} isPartial={!only} onChange={setChosen} />}
      {!only && (
        <Checkbox
          label={t('replaceField', { field: t('reasonLabel') })}
          checked={reason !== undefined}
          onChange={(on) => setReason(on ? '' : undefined)}
        />
      )}
      {reason !== undefined && <TextField label={t('reasonLabel')} rows={2} value={reason} onInput={setReason} />}
      {canWrite && !endsByItself(kind) && <ExpiryField expiry={expiry} current={currentExpiry} onChange={setExpiry} />}
      {only?.note?.expiryProblem && <p class="caution">{expiryLine(only.note)}</p>}
      {only?.note?.expiresAt && isExpiryInDoubt(only.note) && <p class="caution">{t('expiryInDoubt')}</p>}
    </Dialog>
  );
}
