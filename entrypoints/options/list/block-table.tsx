import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Kind } from '../../../lib/blocks/model.ts';
import { worded } from '../../../lib/ui/format.ts';
import { singleClick } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import type { Column } from '../kinds/view.ts';
import { type TableColumn, VirtualTable } from '../parts/virtual-table.tsx';
import { COMMON_COLUMNS, NameCell } from './columns.tsx';
import type { Row, RowIndex } from './rows.ts';
import type { Sorting } from './use-rows.ts';

interface Props {
  kind: Kind;
  rows: Row[];
  index: RowIndex;
  /** Names the search and the filter. */
  view: string;
  sorting: Sorting;
  selected: ReadonlySet<string>;
  canWrite: boolean;
  onSort(sorting: Sorting): void;
  onSelect(selected: Set<string>): void;
  onOpen(row: Row): void;
  onRemove(row: Row): void;
}

export function BlockTable(props: Props): VNode {
  const { kind, rows, index, sorting, selected, canWrite, onSelect } = props;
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

  function sortable(title: string, column?: Column): Pick<TableColumn<Row>, 'header' | 'sort'> {
    const isCurrent = sorting.column === column;
    const isAscending = sorting.isReversed === (column !== undefined);
    return {
      sort: isCurrent ? (isAscending ? 'ascending' : 'descending') : undefined,
      header: (
        <button
          type="button"
          class="sort"
          onClick={() => props.onSort({ column, isReversed: isCurrent && !sorting.isReversed })}
        >
          {title}
        </button>
      ),
    };
  }

  const selection: TableColumn<Row> = {
    id: 'select',
    width: '38px',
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
  const name: TableColumn<Row> = {
    id: 'name',
    ...sortable(t(`column_${kind}`)),
    cell: (row) => <NameCell row={row} onOpen={() => props.onOpen(row)} />,
  };
  const titleOf = ({ title }: Column): string => t(title === 'columnDate' ? worded(kind, title) : title);
  const details = [...(KIND_VIEWS[kind].columns ?? []), ...COMMON_COLUMNS].map(
    (column): TableColumn<Row> => ({
      id: column.id,
      width: column.width,
      ...(column.sortKey ? sortable(titleOf(column), column) : { header: titleOf(column) }),
      cell: (row) => column.cell(row, index),
    }),
  );
  const actions: TableColumn<Row> = {
    id: 'actions',
    width: '124px',
    header: <span class="unseen">{t('columnActions')}</span>,
    cell: (row) =>
      row.isBlocked &&
      row.open?.op !== 'remove' && (
        <button
          type="button"
          aria-label={t(worded(kind, 'buttonRemove'), { target: row.target })}
          onClick={singleClick(() => props.onRemove(row))}
        >
          {t(worded(kind, 'rowRemove'))}
        </button>
      ),
  };

  return (
    <VirtualTable
      label={t(`title_${kind}`)}
      rows={rows}
      columns={canWrite ? [selection, name, ...details, actions] : [name, ...details]}
      keyOf={({ target }) => target}
      view={`${props.view} ${sorting.column?.id} ${sorting.isReversed}`}
    />
  );
}
