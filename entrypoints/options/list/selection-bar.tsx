import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Kind } from '../../../lib/blocks/model.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { formatTarget, worded } from '../../../lib/ui/format.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Dialog } from '../parts/dialog.tsx';

const NAMES_SHOWN = 8;

interface Props {
  kind: Kind;
  rows: Row[];
  onEdit(): void;
  onRemove(rows: Row[]): Promise<void>;
  onClear(): void;
}

export function SelectionBar({ kind, rows, onEdit, onRemove, onClear }: Props): VNode {
  const [removing, setRemoving] = useState<Row[]>();
  const target = plural(`many_${kind}`, removing?.length ?? 0);
  // The bar may come up over the row that was just ticked. After a click, scrolling would move that row away.
  useEffect(() => {
    if (rows.length > 0) document.querySelector('td :focus-visible')?.scrollIntoView({ block: 'nearest' });
  }, [rows.length > 0]);
  return (
    <>
      {rows.length > 0 && (
        <div class="card row selection-bar">
          <strong role="status">{t('selectedCount', { count: rows.length })}</strong>
          <button type="button" onClick={onEdit}>
            {t('selectionEdit')}
          </button>
          <button type="button" onClick={() => setRemoving(rows)}>
            {t(worded(kind, 'selectionRemove'))}
          </button>
          <button type="button" class="link" onClick={onClear}>
            {t('selectionClear')}
          </button>
        </div>
      )}
      {/* A selection outlasts a search, so some of it may be out of sight: name it before acting. */}
      {removing && (
        <Dialog
          title={t(worded(kind, 'askingRemove'), { target })}
          submitLabel={t(worded(kind, 'buttonRemove'), { target })}
          isDangerous
          onSubmit={() => onRemove(removing)}
          onClose={() => setRemoving(undefined)}
        >
          <ul>
            {removing.slice(0, NAMES_SHOWN).map((row) => (
              <li key={row.target}>{formatTarget(kind, row.target)}</li>
            ))}
          </ul>
          {removing.length > NAMES_SHOWN && <p>{t('addMore', { count: removing.length - NAMES_SHOWN })}</p>}
          <p class="hint">{t('removeManyHint')}</p>
        </Dialog>
      )}
    </>
  );
}
