import type { VNode } from 'preact';
import type { Kind } from '../../../lib/blocks/model.ts';
import { hasSeverity } from '../../../lib/kinds/index.ts';
import { type Agreement, SEVERITY_RULES } from '../../../lib/store/subscription-records.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { SelectField } from '../parts/controls.tsx';

interface Props {
  kind: Kind;
  agreement: Agreement;
  /** The most lists that may be required. */
  most: number;
  onChange(change: Partial<Agreement>): void;
}

export function AgreementFields({ kind, agreement: { needed, takes }, most, onChange }: Props): VNode {
  return (
    <div class="columns">
      <SelectField
        label={t('groupNeeded')}
        value={String(needed)}
        options={Array.from({ length: Math.max(most, needed) }, (_, n) => [String(n + 1), plural('groupLists', n + 1)])}
        onChange={(count) => onChange({ needed: Number(count) })}
      />
      {hasSeverity(kind) && (
        <SelectField
          label={t('groupTakes')}
          value={takes}
          options={SEVERITY_RULES.map((rule) => [rule, t(`groupTakes_${rule}`)])}
          onChange={(rule) => onChange({ takes: rule })}
        />
      )}
    </div>
  );
}
