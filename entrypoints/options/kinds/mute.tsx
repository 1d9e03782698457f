import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hasEnded } from '../../../lib/blocks/model.ts';
import { formatDateTime, formatEffect, formatFields } from '../../../lib/ui/format.ts';
import { endOfSpan, type MuteSpan, spansOn } from '../../../lib/ui/mute-spans.ts';
import { t } from '../../../lib/ui/strings.ts';
import { FlagField, SelectField } from '../parts/controls.tsx';
import { accountView } from './account.ts';
import type { FieldsProps, KindView } from './view.ts';

function MuteFields({ fields, connection, isPartial, onChange }: FieldsProps): VNode {
  const [present] = useState(fields.span && !isPartial ? 0 : fields.endsAt);
  const span = fields.span ?? (present === 0 ? '0' : '');
  const keep = present ? t('on_endsAt', { time: formatDateTime(present) }) : t('keepAsIs');
  const [effect] = formatEffect(connection, 'mute');

  function choose(chosen: MuteSpan | ''): void {
    onChange({ ...fields, span: chosen || undefined, endsAt: chosen ? endOfSpan(chosen) : present });
  }

  return (
    <>
      <SelectField<MuteSpan | ''>
        label={t('muteFor')}
        hint={fields.endsAt ? t('muteKeptByServer') : undefined}
        value={span}
        options={[
          ...(present === 0 ? [] : [['', keep] as const]),
          ...spansOn([connection]).map((one) => [one, t(`span_${one}`)] as const),
        ]}
        onChange={choose}
      />
      <FlagField
        label={t('field_hideNotifications')}
        hint={effect}
        value={fields.hideNotifications}
        isPartial={isPartial}
        onChange={(hideNotifications) => onChange({ ...fields, hideNotifications })}
      />
    </>
  );
}

export const muteView: KindView = {
  route: 'mutes',
  group: 'navYours',
  scopes: ['read:mutes', 'write:mutes'],
  readEntry: accountView.readEntry,
  Fields: MuteFields,
  dateTitle: 'columnMuted',
  columns: [
    {
      id: 'settings',
      title: 'columnEnds',
      width: 204,
      sortKey: ({ block }) => block.fields.endsAt || Number.MAX_SAFE_INTEGER,
      cell({ block: { fields } }) {
        const end = fields.endsAt
          ? formatDateTime(fields.endsAt)
          : t(fields.endsAt === 0 ? 'expiryNever' : 'muteEndUnknown');
        return (
          <>
            <div>{hasEnded(fields, Date.now()) ? t('muteEnded') : end}</div>
            <div class="hint">{t(fields.hideNotifications ? 'on_hideNotifications' : 'off_hideNotifications')}</div>
          </>
        );
      },
      brief: ({ block: { fields } }) => (hasEnded(fields, Date.now()) ? t('muteEnded') : formatFields(fields)),
    },
  ],
  filters: [{ label: 'filterTimed', keeps: ({ block }) => Boolean(block.fields.endsAt) }],
};
