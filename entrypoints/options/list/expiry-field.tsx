import type { VNode } from 'preact';
import { HOUR } from '../../../lib/blocks/time.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { SelectField, TextField } from '../parts/controls.tsx';

const SPANS = { expiryHour: HOUR, expiryDay: 24 * HOUR, expiryWeek: 7 * 24 * HOUR, expiryMonth: 30 * 24 * HOUR };

export interface Expiry {
  choice: 'keepAsIs' | 'expiryNever' | keyof typeof SPANS | 'expiryCustom';
  /** Local time, as its field gives it. */
  time?: string;
}

/** The time to lift the block at; null for never; undefined to leave it as it is. */
export function expiryTime({ choice, time = '' }: Expiry): number | null | undefined {
  if (choice === 'keepAsIs') return undefined;
  if (choice === 'expiryNever') return null;
  return choice === 'expiryCustom' ? new Date(time).getTime() : Date.now() + SPANS[choice];
}

interface Props {
  expiry: Expiry;
  /** What there is to keep: one block's expiry, one whose time is up, or whatever each of several has. */
  current?: number | 'due' | 'various';
  onChange(expiry: Expiry): void;
}

export function ExpiryField({ expiry, current, onChange }: Props): VNode {
  const choices = ['expiryNever', ...(Object.keys(SPANS) as (keyof typeof SPANS)[]), 'expiryCustom'] as const;
  const keep =
    current === undefined
      ? []
      : [
          [
            'keepAsIs',
            typeof current === 'number' ? formatDateTime(current) : t(current === 'due' ? 'expiryDue' : 'keepAsIs'),
          ] as const,
        ];
  const isTimed = expiry.choice !== 'expiryNever' && (expiry.choice !== 'keepAsIs' || current !== 'various');
  return (
    <div class="stack">
      <SelectField<Expiry['choice']>
        label={t('expiryLabel')}
        hint={isTimed ? t('expiryHint') : undefined}
        value={expiry.choice}
        options={[...keep, ...choices.map((choice) => [choice, t(choice)] as const)]}
        onChange={(choice) => onChange({ ...expiry, choice })}
      />
      {expiry.choice === 'expiryCustom' && (
        <TextField
          label={t('expiryTime')}
          type="datetime-local"
          value={expiry.time ?? ''}
          error={(expiryTime(expiry) ?? 0) > Date.now() ? undefined : t('expiryPast')}
          onInput={(time) => onChange({ ...expiry, time })}
        />
      )}
    </div>
  );
}
