import type { BlockFields, Kind } from '../../blocks/model.ts';
import { hasSeverity, KIND_RULES } from '../../kinds/index.ts';
import { usualFields } from '../../store/queries.ts';
import type { Settings } from '../../store/records.ts';

/** Whether the user chooses its settings for a whole batch. A severity has a choice of its own. */
export function takesSettings(kind: Kind): boolean {
  return KIND_RULES[kind].editable === true && !hasSeverity(kind);
}

export function firstSettings(kind: Kind, settings: Settings): BlockFields | undefined {
  return takesSettings(kind) ? usualFields(kind, settings) : undefined;
}
