import type { VNode } from 'preact';
import type { BlockFields, Kind } from '../../../lib/blocks/model.ts';
import { hasSeverity, KIND_RULES } from '../../../lib/kinds/index.ts';
import { usualFields } from '../../../lib/store/queries.ts';
import type { Settings } from '../../../lib/store/records.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import type { FieldsProps } from '../kinds/view.ts';

/** Whether the user chooses its settings for a whole batch. A severity has a choice of its own. */
export function takesSettings(kind: Kind): boolean {
  return KIND_RULES[kind].editable === true && !hasSeverity(kind);
}

export function firstSettings(kind: Kind, settings: Settings): BlockFields | undefined {
  return takesSettings(kind) ? usualFields(kind, settings) : undefined;
}

export function KindSettings({ kind, ...props }: FieldsProps & { kind: Kind }): VNode | null {
  const { Fields } = KIND_VIEWS[kind];
  return Fields ? <Fields key={kind} {...props} /> : null;
}
