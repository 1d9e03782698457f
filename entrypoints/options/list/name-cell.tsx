import { Fragment, isValidElement, type VNode } from 'preact';
import { isAddress } from '../../../lib/blocks/handle.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { unicodeSpelling } from '../../../lib/blocks/unicode.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { suspendedLabel } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import type { Column } from '../kinds/view.ts';

interface Props {
  kind: Kind;
  row: Row;
  /** How many lines the name may take. */
  lines: number;
  parentNote?: string;
  /** The columns that have no room of their own. */
  folded: Column[];
  onOpen(): void;
}

export function NameCell({ kind, row, lines, parentNote, folded, onOpen }: Props): VNode {
  const { target, block, isBlocked, isGone, open, note } = row;
  const spelling = isAddress(target) ? null : unicodeSpelling(target);
  return (
    <>
      <div class="name" style={{ '--name-lines': lines }}>
        {isBlocked ? (
          <button type="button" class="link" title={target} onClick={onOpen}>
            <span>{target}</span>
          </button>
        ) : (
          <span title={target}>{target}</span>
        )}
      </div>
      <div class="hint asides">
        {isGone && <span class="chip">{t('rowGone')}</span>}
        {open && <span class="chip warn">{t(open.state === 'asking' ? 'rowAsking' : 'rowWaiting')}</span>}
        {isBlocked && block.isSuspended && <span class="chip">{suspendedLabel(kind)}</span>}
        {isBlocked && !open && note?.expiryProblem && <span class="chip bad">{t('rowNotLifted')}</span>}
        {spelling && <bdi>{spelling}</bdi>}
        {block.displayName && <bdi>{block.displayName}</bdi>}
        {(isGone ? [] : folded).map(({ id, brief }) => {
          const words = brief(row);
          return <Fragment key={id}>{isValidElement(words) ? words : words && <bdi>{words}</bdi>}</Fragment>;
        })}
        {parentNote && <span title={parentNote}>{parentNote}</span>}
      </div>
    </>
  );
}
