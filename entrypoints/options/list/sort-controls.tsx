import type { VNode } from 'preact';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { t } from '../../../lib/ui/strings.ts';
import type { Column } from '../kinds/view.ts';
import { SelectField } from '../parts/controls.tsx';
import type { TableColumn } from '../parts/virtual-table.tsx';
import type { Sorting } from './use-rows.ts';

export interface Sortable {
  title: string;
  /** Absent for the name. */
  column?: Column;
}

interface SortProps {
  sorting: Sorting;
  onSort(sorting: Sorting): void;
}

function directionOf({ column, isReversed }: Sorting): 'ascending' | 'descending' {
  return isReversed === (column !== undefined) ? 'ascending' : 'descending';
}

export function sortingHeader(
  { title, column }: Sortable,
  { sorting, onSort }: SortProps,
): Pick<TableColumn<Row>, 'header' | 'sort'> {
  const isCurrent = sorting.column === column;
  return {
    sort: isCurrent ? directionOf(sorting) : undefined,
    header: (
      <button
        type="button"
        class="sort"
        onClick={() => onSort({ column, isReversed: isCurrent && !sorting.isReversed })}
      >
        {title}
      </button>
    ),
  };
}

/** Stands in for the headings of columns that have gone under the name. */
export function SortField({ sortables, sorting, onSort }: SortProps & { sortables: Sortable[] }): VNode {
  const nameOf = ({ column, isReversed }: Sorting): string => `${column?.id} ${isReversed}`;
  const choices = sortables.flatMap(({ title, column }) =>
    [false, true].map((isReversed) => ({ title, column, isReversed })),
  );
  return (
    <SelectField
      isInline
      label={t('listSort')}
      value={nameOf(sorting)}
      options={choices.map((one) => [nameOf(one), t(`sort_${directionOf(one)}`, { column: one.title })])}
      onChange={(value) => onSort(choices.find((one) => nameOf(one) === value) ?? sorting)}
    />
  );
}
