import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { serverOf } from '../../../lib/api/servers.ts';
import { severityRank } from '../../../lib/blocks/coverage.ts';
import type { BlockFields, Severity } from '../../../lib/blocks/model.ts';
import { readCoveringEntry } from '../../../lib/features/block-lists/entries.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { formatFields, joinFacts } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, FlagField, SelectField, TextField } from '../parts/controls.tsx';
import { nearestParentFilter, noteOnNearestParent } from './parent-cover.ts';
import type { FieldsProps, Filter, KindView } from './view.ts';

const OFFERED: Severity[] = ['silence', 'suspend', 'noop'];
const CHIP_TONES: Record<Severity, string> = { noop: '', silence: 'warn', suspend: 'bad' };

function ServerDomainFields({ fields, connection, isPartial, onChange }: FieldsProps): VNode {
  const set = (change: BlockFields): void => onChange({ ...fields, ...change });
  const keep = isPartial ? ([['', t('keepAsIs')]] as const) : [];
  const { severities, drops } = serverOf(connection);
  const offered = OFFERED.filter((one) => severities.includes(one)).map((one) => [one, t(`severity_${one}`)] as const);
  const [isUnknown] = useState(!isPartial && !fields.severity);
  const flags = (['rejectMedia', 'rejectReports', 'obfuscate'] as const).filter((name) => !drops.includes(name));

  return (
    <>
      <SelectField<Severity | ''>
        label={t('field_severity')}
        hint={fields.severity && t(`severityHint_${fields.severity}`)}
        value={fields.severity ?? ''}
        options={[...(isUnknown ? [['', t('severityUnknown')] as const] : keep), ...offered]}
        onChange={(severity) => set({ severity: severity || undefined })}
      />
      <div class={isPartial ? 'columns' : 'row flags'}>
        {flags.map((name) => (
          <FlagField
            key={name}
            label={t(`field_${name}`)}
            value={fields[name]}
            isPartial={isPartial}
            onChange={(value) => set({ [name]: value })}
          />
        ))}
      </div>
      <div class="columns">
        {(['publicComment', 'privateComment'] as const).map((name) => (
          <div key={name} class="stack">
            {isPartial && (
              <Checkbox
                label={t('replaceField', { field: t(`field_${name}`) })}
                checked={fields[name] !== undefined}
                onChange={(on) => set({ [name]: on ? '' : undefined })}
              />
            )}
            {fields[name] !== undefined && (
              <TextField
                label={t(`field_${name}`)}
                rows={2}
                value={fields[name]}
                onInput={(text) => set({ [name]: text })}
              />
            )}
          </div>
        ))}
      </div>
    </>
  );
}

function severityChip({ block: { fields } }: Row): VNode {
  const { severity } = fields;
  if (!severity) return <span class="chip">{t('severityUnknown')}</span>;
  return <span class={`chip ${CHIP_TONES[severity]}`}>{t(`severity_${severity}`)}</span>;
}

function commentsOf({ publicComment, privateComment }: BlockFields): string {
  return joinFacts(publicComment, privateComment);
}

function hasOptions({ rejectMedia, rejectReports, obfuscate }: BlockFields): boolean {
  return Boolean(rejectMedia || rejectReports || obfuscate);
}

function optionsOf(fields: BlockFields): string {
  const { rejectMedia, rejectReports, obfuscate } = fields;
  return hasOptions(fields) ? formatFields({ rejectMedia, rejectReports, obfuscate }) : '';
}

export const serverDomainView: KindView = {
  route: 'server-domains',
  group: 'navModeration',
  needsRole: 'roleFederation',
  readEntry: readCoveringEntry,
  Fields: ServerDomainFields,
  columns: [
    {
      id: 'severity',
      title: 'field_severity',
      width: 100,
      sortKey: ({ block }) => severityRank(block.fields),
      cell: severityChip,
      brief: severityChip,
    },
    {
      id: 'settings',
      title: 'columnSettings',
      has: ({ block: { fields } }) => Boolean(fields.publicComment || fields.privateComment || hasOptions(fields)),
      cell: ({ block: { fields } }) => (
        <>
          <div title={commentsOf(fields)}>{commentsOf(fields)}</div>
          <div class="hint" title={optionsOf(fields)}>
            {optionsOf(fields)}
          </div>
        </>
      ),
      brief: ({ block: { fields } }) => joinFacts(commentsOf(fields), optionsOf(fields)),
    },
  ],
  parentNote: noteOnNearestParent,
  filters: [
    ...OFFERED.map(
      (severity): Filter => ({
        label: `severity_${severity}`,
        keeps: ({ block }) => block.fields.severity === severity,
      }),
    ),
    nearestParentFilter,
  ],
};
