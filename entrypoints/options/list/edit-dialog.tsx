import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { canEdit } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { type BlockFields, fieldNames, hasFields, type Kind, pickFields } from '../../../lib/blocks/model.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { endsByItself } from '../../../lib/kinds/index.ts';
import { send } from '../../../lib/messages.ts';
import type { WriteRequest } from '../../../lib/store/actions.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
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
  onSubmit(requests: WriteRequest[]): Promise<void>;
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

/** One block's details, or one edit to several. Only what the user changed is sent. */
export function EditDialog({ kind, connection, rows, onSubmit, onClose }: Props): VNode {
  const only = rows.length === 1 ? rows[0] : undefined;
  const canWrite = connection.offers[kind] === 'full';
  const Fields = canWrite && canEdit(connection, kind) ? KIND_VIEWS[kind].Fields : undefined;
  const currentExpiry = only ? only.note?.expiresAt : 'various';
  const [fields, setFields] = useState<BlockFields>(only?.block.fields ?? {});
  const [reason, setReason] = useState(only ? (only.note?.reason ?? '') : undefined);
  const [expiry, setExpiry] = useState<Expiry>({ choice: currentExpiry ? 'keepAsIs' : 'expiryNever' });

  async function save(): Promise<void> {
    const targets = rows.map(({ target }) => target);
    const expiresAt = expiryTime(expiry);
    if (reason !== undefined || expiresAt !== undefined)
      await send('notes.save', { connectionId: connection.id, kind, targets, reason, expiresAt });

    const changed = pickFields(
      fields,
      fieldNames(fields).filter((name) => fields[name] !== only?.block.fields[name]),
    );
    const stale = rows.filter(({ block }) => !hasFields(block.fields, changed));
    if (stale.length > 0) await onSubmit(stale.map(({ target }) => ({ op: 'update', target, fields: changed })));
  }

  const title = only ? bothSpellings(only.target) : t('editMany', { target: plural(`many_${kind}`, rows.length) });
  return (
    <Dialog title={title} submitLabel={t('save')} onSubmit={save} onClose={onClose}>
      {only && <RowFacts kind={kind} row={only} />}
      {Fields && <Fields fields={fields} connection={connection} isPartial={!only} onChange={setFields} />}
      {!only && (
        <Checkbox
          label={t('replaceField', { field: t('reasonLabel') })}
          checked={reason !== undefined}
          onChange={(on) => setReason(on ? '' : undefined)}
        />
      )}
      {reason !== undefined && <TextField label={t('reasonLabel')} rows={2} value={reason} onInput={setReason} />}
      {canWrite && !endsByItself(kind) && <ExpiryField expiry={expiry} current={currentExpiry} onChange={setExpiry} />}
    </Dialog>
  );
}
