import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readDomainEntry } from '../../../lib/features/block-lists/entries.ts';
import { send } from '../../../lib/messages.ts';
import { formatFields } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, SelectField } from '../parts/controls.tsx';
import { noteOnStricterParent } from './parent-cover.ts';
import type { FieldsProps, KindView, ToolProps } from './view.ts';

function treatments(): [value: string, label: string][] {
  return [
    ['false', t('off_warns')],
    ['true', t('on_warns')],
  ];
}

function LinkFields({ fields, isPartial: isForSeveral, onChange }: FieldsProps): VNode {
  const [wasNarrowed] = useState(fields.isPartial);
  return (
    <>
      <SelectField<string>
        label={t('field_warns')}
        hint={t('linkHidesMentionsHint')}
        value={String(fields.warns ?? '')}
        options={[...(isForSeveral ? [['', t('keepAsIs')] as const] : []), ...treatments()]}
        onChange={(value) => onChange({ ...fields, warns: value ? value === 'true' : undefined })}
      />
      {(wasNarrowed || isForSeveral) && (
        <Checkbox
          label={t('linkRepair')}
          hint={t('linkRepairHint')}
          checked={fields.isPartial === false}
          onChange={(on) => onChange({ ...fields, isPartial: on ? false : wasNarrowed })}
        />
      )}
    </>
  );
}

function UsualTreatment({ settings }: ToolProps): VNode {
  const task = useTask();
  return (
    <div>
      <SelectField<string>
        isInline
        label={t('linkDefault')}
        value={String(settings.warnsOfLinks === true)}
        options={treatments()}
        onChange={(value) => task.run(() => send('settings.save', { warnsOfLinks: value === 'true' }))}
      />
      <p class="hint">{t('linkHidesMentionsHint')}</p>
      <ProblemNote problem={task.problem} />
    </div>
  );
}

export const linkView: KindView = {
  route: 'links',
  group: 'navYours',
  scopes: ['read:filters', 'write:filters'],
  readEntry: readDomainEntry,
  Fields: LinkFields,
  Tool: UsualTreatment,
  dateTitle: 'columnAdded',
  columns: [
    {
      id: 'settings',
      title: 'columnPosts',
      cell: ({ block: { fields } }) => (
        <>
          <div>{t(fields.warns ? 'on_warns' : 'off_warns')}</div>
          <div class="hint">{fields.isPartial && <span class="chip warn">{t('on_isPartial')}</span>}</div>
        </>
      ),
      brief: ({ block }) => formatFields(block.fields),
    },
  ],
  parentNote: noteOnStricterParent,
  filters: [
    { label: 'on_warns', keeps: ({ block }) => block.fields.warns === true },
    { label: 'on_isPartial', keeps: ({ block }) => block.fields.isPartial === true },
  ],
};
