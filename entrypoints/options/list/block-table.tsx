import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Kind } from '../../../lib/blocks/model.ts';
import type { Row, RowIndex } from '../../../lib/features/block-lists/rows.ts';
import type { Aim } from '../../../lib/ui/aim.ts';
import { worded } from '../../../lib/ui/format.ts';
import { singleClick } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import { type TableColumn, VirtualTable } from '../parts/virtual-table.tsx';
import { useHasSubscriptions } from '../subscriptions/listings.tsx';
import { filledColumns, titleOf } from './columns.tsx';
import { ACTIONS_WIDTH, layOut, linesFor, rowHeightFor, SELECT_WIDTH } from './layout.ts';
import { measureNames } from './measure.ts';
import { NameCell } from './name-cell.tsx';
import { type Sortable, SortField, sortingHeader } from './sort-controls.tsx';
import type { Sorting } from './use-rows.ts';
import './block-table.css';

interface Props {
  kind: Kind;
  rows: Row[];
  /** The whole list. It decides the columns, so that they stay put during a search. */
  all: Row[];
  index: RowIndex;
  width: number;
  /** Names the search, the filter and the order. */
  view: string;
  aim: Aim;
  sorting: Sorting;
  selected: ReadonlySet<string>;
  canWrite: boolean;
  onSort(sorting: Sorting): void;
  onSelect(selected: Set<string>): void;
  onOpen(row: Row): void;
  onRemove(row: Row): void;
}

const pixels = (width: number | undefined): string | undefined => (width ? `${width}px` : undefined);

export function BlockTable(props: Props): VNode {
  const { kind, rows, all, index, width, sorting, selected, canWrite, onSelect } = props;
  const hasSubscriptions = useHasSubscriptions();
  const filled = useMemo(() => filledColumns(kind, all, hasSubscriptions), [all, hasSubscriptions]);
  const names = useMemo(() => measureNames(all), [all]);
  const layout = useMemo(
    () =>
      layOut({ width, nameWidth: names.longest, detailWidths: filled.map((one) => one.width), hasActions: canWrite }),
    [width, names, filled, canWrite],
  );
  const { isStacked, foldsText, nameWidth } = layout;
  const folded = filled.filter((column) => isStacked || (foldsText && !column.width));
  const linesOf = ({ target }: Row): number => linesFor(target.length * names.letter, layout);
  // One height for all is much the cheaper on a long list.
  const rowHeight = useMemo(
    () =>
      linesFor(names.longest, layout) > 1 ? (row: Row) => rowHeightFor(linesOf(row), layout) : rowHeightFor(1, layout),
    [layout],
  );
  const isAllSelected = useMemo(
    () => selected.size > 0 && rows.every(({ target, isBlocked }) => !isBlocked || selected.has(target)),
    [rows, selected],
  );

  function select(some: Row[], isOn: boolean): void {
    const next = new Set(selected);
    for (const { target, isBlocked } of some) {
      if (isOn && isBlocked) next.add(target);
      else next.delete(target);
    }
    onSelect(next);
  }

  const selection: TableColumn<Row> = {
    id: 'select',
    width: pixels(SELECT_WIDTH),
    header: (
      <label>
        <input type="checkbox" checked={isAllSelected} onChange={() => select(rows, !isAllSelected)} />
        <span class="unseen">{t('selectAll')}</span>
      </label>
    ),
    cell: (row) =>
      row.isBlocked && (
        <input
          type="checkbox"
          aria-label={t('selectRow', { target: row.target })}
          checked={selected.has(row.target)}
          onChange={(event) => select([row], event.currentTarget.checked)}
        />
      ),
  };
  const byName: Sortable = { title: t(`column_${kind}`) };
  const name: TableColumn<Row> = {
    id: 'name',
    width: pixels(nameWidth),
    ...sortingHeader(byName, props),
    cell: (row) => (
      <NameCell
        kind={kind}
        row={row}
        lines={linesOf(row)}
        parentNote={KIND_VIEWS[kind].parentNote?.(row, index)}
        folded={folded}
        onOpen={() => props.onOpen(row)}
      />
    ),
  };
  const sortables = filled.flatMap((column) => (column.sortKey ? { title: titleOf(kind, column), column } : []));
  const details = filled
    .filter((column) => !folded.includes(column))
    .map((column): TableColumn<Row> => {
      const title = titleOf(kind, column);
      const heading = column.sortKey ? sortingHeader({ title, column }, props) : { header: title };
      return { id: column.id, width: pixels(column.width), cell: column.cell, ...heading };
    });
  const actions: TableColumn<Row> = {
    id: 'actions',
    width: pixels(ACTIONS_WIDTH),
    header: <span class="unseen">{t('columnActions')}</span>,
    cell: (row) =>
      row.isBlocked &&
      row.open?.op !== 'remove' && (
        <button
          type="button"
          aria-label={t(row.note?.expiryProblem ? 'rowRetryLift' : worded(kind, 'buttonRemove'), {
            target: row.target,
          })}
          onClick={singleClick(() => props.onRemove(row))}
        >
          {t(row.note?.expiryProblem ? 'rowRetry' : worded(kind, 'rowRemove'))}
        </button>
      ),
  };

  return (
    <div class="stack block-table" data-stacked={isStacked}>
      {isStacked && sortables.length > 0 && (
        <SortField sortables={[byName, ...sortables]} sorting={sorting} onSort={props.onSort} />
      )}
      <VirtualTable
        label={t(`title_${kind}`)}
        rows={rows}
        columns={canWrite ? [selection, name, ...details, actions] : [name, ...details]}
        rowHeight={rowHeight}
        keyOf={({ target }) => target}
        view={props.view}
        aim={props.aim}
      />
    </div>
  );
}
