import type { VNode } from 'preact';
import { isAddress } from '../../../lib/blocks/handle.ts';
import { unicodeSpelling } from '../../../lib/blocks/unicode.ts';
import { formatDateTime } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import type { Column, Filter } from '../kinds/view.ts';
import { ListedBy } from '../subscriptions/listings.tsx';
import type { Row } from './rows.ts';

// The columns and filters that every kind has.

export function blockedAt({ block, note }: Row): number | undefined {
  return block.createdAt ?? note?.blockedAt;
}

/** Subscriptions share their blocks, so the one that made it may since have dropped it. */
export function madeFrom(note: Row['note']): string | undefined {
  return note?.imported?.isSubscribed ? t('madeBySubscription') : note?.imported?.source;
}

export function NameCell({ row, onOpen }: { row: Row; onOpen(): void }): VNode {
  const { target, block, isBlocked, open } = row;
  const aside = [isAddress(target) ? null : unicodeSpelling(target), block.displayName].filter(Boolean).join(' · ');
  return (
    <>
      <div>
        {isBlocked ? (
          <button type="button" class="link" title={target} onClick={onOpen}>
            {target}
          </button>
        ) : (
          target
        )}
      </div>
      <div class="hint">
        {open && <span class="chip warn">{t(open.state === 'asking' ? 'rowAsking' : 'rowWaiting')}</span>}{' '}
        <bdi>{aside}</bdi>
      </div>
    </>
  );
}

export const COMMON_COLUMNS: Column[] = [
  {
    id: 'note',
    title: 'columnNote',
    cell: ({ note, target }) => (
      <>
        <div title={note?.reason}>{note?.reason}</div>
        <div class="hint">
          {note?.expiresAt ? (
            t('rowUntil', { time: formatDateTime(note.expiresAt) })
          ) : (
            <ListedBy target={target} otherwise={madeFrom(note)} />
          )}
        </div>
      </>
    ),
  },
  {
    id: 'date',
    title: 'columnDate',
    width: '116px',
    sortKey: (row) => blockedAt(row) ?? 0,
    cell(row) {
      const time = blockedAt(row);
      return <div class="hint">{time && new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium' })}</div>;
    },
  },
];

export const COMMON_FILTERS: Filter[] = [
  { label: 'filterNoted', keeps: ({ note }) => Boolean(note?.reason) },
  { label: 'filterExpiring', keeps: ({ note }) => note?.expiresAt !== undefined },
  { label: 'filterWaiting', keeps: ({ open }) => open !== undefined },
];
