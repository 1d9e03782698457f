import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useCallback, useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import type { Aim } from '../../../lib/ui/aim.ts';
import { t } from '../../../lib/ui/strings.ts';
import './table.css';

const ROW_HEIGHT = 52;
const HEADER_HEIGHT = 38;
const FOCUSABLE = 'button, input, a';

type RowHeight<Row> = number | ((row: Row) => number);

export interface TableColumn<Row> {
  id: string;
  header: ComponentChildren;
  width?: string;
  sort?: 'ascending' | 'descending';
  cell(row: Row): ComponentChildren;
}

interface Props<Row> {
  label: string;
  rows: readonly Row[];
  columns: TableColumn<Row>[];
  keyOf(row: Row): string;
  /** The table scrolls back to its top when this changes. */
  view?: string;
  aim: Aim;
  /** In pixels. A function must stay the same one for as long as it gives the same heights. */
  rowHeight?: RowHeight<Row>;
}

function useVirtualizer<Row>(
  frame: RefObject<HTMLElement | null>,
  rows: readonly Row[],
  rowHeight: RowHeight<Row>,
): Virtualizer<HTMLElement, Element> {
  const [, repaint] = useReducer((paints: number, _: undefined) => paints + 1, 0);
  // A new function has the virtualizer work out every row's place again.
  const getItemKey = useCallback((index: number) => index, [rowHeight, typeof rowHeight === 'number' || rows]);
  const options = {
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: (index: number) => (typeof rowHeight === 'number' ? rowHeight : rowHeight(rows[index] as Row)),
    getItemKey,
    overscan: 6,
    scrollPaddingEnd: HEADER_HEIGHT,
    initialRect: { width: innerWidth, height: innerHeight },
    observeElementRect,
    observeElementOffset,
    scrollToFn: elementScroll,
    onChange: () => repaint(undefined),
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLElement, Element>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer;
}

function rowAfterKey(key: string, row: number, count: number): number | undefined {
  const moves: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: 10,
    PageUp: -10,
    End: count,
    Home: -count,
  };
  const move = moves[key];
  return move === undefined ? undefined : Math.max(0, Math.min(count - 1, row + move));
}

function indexOf(row: Element | null): number {
  return Number(row?.getAttribute('aria-rowindex')) - 2;
}

/** A table that draws only the rows in view. Arrow, Page, Home and End keys move along a column. */
export function VirtualTable<Row>({
  label,
  rows,
  columns,
  keyOf,
  view,
  aim,
  rowHeight = ROW_HEIGHT,
}: Props<Row>): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer(frame, rows, rowHeight);
  const items = virtualizer.getVirtualItems();
  const wanted = useRef<{ row: number; column: number }>(undefined);

  function focusWanted(): void {
    if (!wanted.current) return;
    const row = frame.current?.querySelector<HTMLTableRowElement>(`[aria-rowindex="${wanted.current.row + 2}"]`);
    if (!row) return;
    const control =
      row.cells[wanted.current.column]?.querySelector<HTMLElement>(FOCUSABLE) ??
      row.querySelector<HTMLElement>(FOCUSABLE);
    wanted.current = undefined;
    // A row whose block has just been lifted has no control.
    if (!control) row.tabIndex = -1;
    (control ?? row).focus();
  }
  useLayoutEffect(focusWanted);

  /** Tab stops in one row only, so that what follows the table is near. */
  const current = useRef(0);
  function setTabStops(): void {
    const drawn = [...(frame.current?.querySelectorAll('tbody tr[aria-rowindex]') ?? [])];
    const usable = drawn.filter((row) => row.querySelector(FOCUSABLE));
    const stop = usable.find((row) => indexOf(row) >= current.current) ?? usable.at(-1);
    for (const row of usable)
      for (const control of row.querySelectorAll<HTMLElement>(FOCUSABLE)) control.tabIndex = row === stop ? 0 : -1;
  }
  useLayoutEffect(setTabStops);

  function onFocusIn({ target }: FocusEvent): void {
    const row = (target as Element).closest('tbody tr');
    if (row) current.current = indexOf(row);
    setTabStops();
  }
  // An element that is removed hears no pointer leave it.
  useLayoutEffect(() => aim.end, []);
  useLayoutEffect(() => frame.current?.scrollTo({ top: 0 }), [view]);

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    const from = target.closest('tbody tr');
    const row = rowAfterKey(event.key, indexOf(from), rows.length);
    if (!from || row === undefined) return;
    event.preventDefault();
    wanted.current = { row, column: target.closest('td')?.cellIndex ?? columns.length - 1 };
    virtualizer.scrollToIndex(row);
    focusWanted();
  }

  const spacer = (height: number): VNode => (
    <tbody aria-hidden="true" style={{ height: `${height}px` }}>
      <tr />
    </tbody>
  );
  return (
    <div class="table-frame" ref={frame} {...aim.listeners}>
      <table
        aria-label={label}
        aria-rowcount={rows.length + 1}
        aria-description={t('tableKeys')}
        onKeyDown={onKeyDown}
        onFocusIn={onFocusIn}
      >
        <thead>
          <tr aria-rowindex={1}>
            {columns.map(({ id, header, width, sort }) => (
              <th key={id} scope="col" style={{ width }} aria-sort={sort}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        {spacer(items[0]?.start ?? 0)}
        <tbody>
          {items.map(({ index, size }) => {
            const row = rows[index] as Row;
            return (
              <tr key={keyOf(row)} aria-rowindex={index + 2} style={{ height: `${size}px` }}>
                {columns.map(({ id, cell }) => (
                  <td key={id}>{cell(row)}</td>
                ))}
              </tr>
            );
          })}
        </tbody>
        {spacer(virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0))}
      </table>
    </div>
  );
}
