import type { VNode } from 'preact';
import type { Kind } from '../../../lib/blocks/model.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { isExpiryInDoubt } from '../../../lib/store/notes.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { type StringKey, t } from '../../../lib/ui/strings.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import type { Column, Filter } from '../kinds/view.ts';
import { ListedBy } from '../subscriptions/listings.tsx';

// The columns and filters that every kind has.

export function blockedAt({ block, note }: Pick<Row, 'block' | 'note'>): number | undefined {
  return block.createdAt ?? note?.blockedAt;
}

/** Subscriptions share their blocks, so the one that made it may since have dropped it. */
export function madeFrom(note: Row['note']): string | undefined {
  return note?.imported?.isSubscribed ? t('madeBySubscription') : note?.imported?.source;
}

export function dateTitleOf(kind: Kind): StringKey {
  return KIND_VIEWS[kind].dateTitle ?? 'columnDate';
}

function noteAside({ note, target }: Row): VNode {
  const words = isExpiryInDoubt(note) ? 'rowAsksOn' : 'rowUntil';
  if (note?.expiresAt) return <span>{t(words, { time: formatDateTime(note.expiresAt) })}</span>;
  return <ListedBy target={target} otherwise={madeFrom(note)} />;
}

function dayOf(row: Row): string {
  const time = blockedAt(row);
  return time ? new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium' }) : '';
}

const NOTE_COLUMN: Column = {
  id: 'note',
  title: 'columnNote',
  has: ({ note }) => Boolean(note?.reason || note?.expiresAt || note?.imported),
  cell: (row) => (
    <>
      <div title={row.note?.reason}>{row.note?.reason}</div>
      <div class="hint">{noteAside(row)}</div>
    </>
  ),
  brief: (row) => (
    <>
      {row.note?.reason && <bdi>{row.note.reason}</bdi>}
      {noteAside(row)}
    </>
  ),
};

const DATE_COLUMN: Column = {
  id: 'date',
  title: 'columnDate',
  width: 116,
  has: (row) => Boolean(blockedAt(row)),
  sortKey: (row) => blockedAt(row) ?? 0,
  cell: (row) => <div class="hint">{dayOf(row)}</div>,
  brief: dayOf,
};

/** The columns that some row has something for. Which rows a subscribed list names is known only as they are drawn. */
export function filledColumns(kind: Kind, all: Row[], hasSubscriptions: boolean): Column[] {
  return [...(KIND_VIEWS[kind].columns ?? []), NOTE_COLUMN, DATE_COLUMN].filter(
    (column) => !column.has || (column === NOTE_COLUMN && hasSubscriptions) || all.some(column.has),
  );
}

export function titleOf(kind: Kind, column: Column): string {
  return t(column === DATE_COLUMN ? dateTitleOf(kind) : column.title);
}

export const COMMON_FILTERS: Filter[] = [
  { label: 'filterNoted', keeps: ({ note }) => Boolean(note?.reason) },
  { label: 'filterExpiring', keeps: ({ note }) => Boolean(note?.expiresAt || note?.expiryProblem) },
  { label: 'filterWaiting', keeps: ({ open }) => open !== undefined },
];
