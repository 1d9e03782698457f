import type { VNode } from 'preact';
import type { Kind } from '../../../lib/blocks/model.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import type { FieldsProps } from '../kinds/view.ts';

export function KindSettings({ kind, ...props }: FieldsProps & { kind: Kind }): VNode | null {
  const { Fields } = KIND_VIEWS[kind];
  return Fields ? <Fields key={kind} {...props} /> : null;
}
