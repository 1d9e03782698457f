import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind, Severity } from '../../../lib/blocks/model.ts';
import { countsMembers, hasSeverity, KIND_RULES } from '../../../lib/kinds/index.ts';
import { APPLY_MODES, type SubscriptionChoices } from '../../../lib/store/subscription-records.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, Radios, SelectField } from '../parts/controls.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';

const SETTINGS = [
  ['hideNotifications', 'subscriptionMutesNotifications'],
  ['warns', 'subscriptionWarns'],
] as const;

interface Props {
  kind: Kind;
  connection?: Connection;
  choices: SubscriptionChoices;
  onChange(change: Partial<SubscriptionChoices>): void;
}

export function ChoicesFields({ kind, connection, choices, onChange }: Props): VNode {
  const { apply, maxSeverity, defaultSeverity, settings } = choices;
  const { defaults } = KIND_RULES[kind];
  const group = useId();
  const maySuspend = apply === 'automatic' && countsMembers(kind) && maxSeverity !== 'silence';
  return (
    <>
      {hasSeverity(kind) && (
        <div class="columns">
          <SelectField<Severity | ''>
            label={t('subscriptionCap')}
            value={maxSeverity === 'silence' ? maxSeverity : ''}
            options={[
              ['', t('subscriptionNoCap')],
              ['silence', t('subscriptionCapped')],
            ]}
            onChange={(one) => onChange({ maxSeverity: one || undefined })}
          />
          <SelectField<Severity | ''>
            label={t('subscriptionDefaultSeverity')}
            value={defaultSeverity ?? ''}
            options={[
              ['', t('subscriptionAsFormat')],
              ['silence', t('severity_silence')],
              ['suspend', t('severity_suspend')],
            ]}
            onChange={(one) => onChange({ defaultSeverity: one || undefined })}
          />
        </div>
      )}
      {SETTINGS.filter(([name]) => name in defaults).map(([name, label]) => (
        <Checkbox
          key={name}
          label={t(label)}
          hint={name === 'warns' ? t('linkHidesMentionsHint') : undefined}
          checked={settings?.[name] ?? defaults[name] ?? false}
          onChange={(on) => onChange({ settings: { ...settings, [name]: on } })}
        />
      ))}
      <fieldset aria-describedby={`${group}-hint`}>
        <legend>{t('applyLegend')}</legend>
        <Radios
          value={apply}
          options={APPLY_MODES.map((mode) => [mode, t(`apply_${mode}`)])}
          onChange={(mode) => onChange({ apply: mode })}
        />
        <p class="hint" id={`${group}-hint`}>
          {t(`applyHint_${apply}`)}
        </p>
      </fieldset>
      {apply === 'automatic' && connection && <ServerNotes connection={connection} kind={kind} />}
      {maySuspend && <p class="caution">{t('applyHintSuspends')}</p>}
    </>
  );
}
