import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { takesReports } from '../../../lib/api/abilities.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { Match } from '../../../lib/features/evidence/search.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { itemId, readItems } from '../../../lib/store/evidence.ts';
import type { EvidenceItem, EvidenceRecord } from '../../../lib/store/evidence-records.ts';
import { formatDateTime, joinFacts } from '../../../lib/ui/format.ts';
import { formatCounts, routeAbout } from '../../../lib/ui/notice/evidence.ts';
import { filingLine } from '../../../lib/ui/notice/lines.ts';
import { leaveFor } from '../../../lib/ui/open-manager.ts';
import { never, useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Dialog } from '../parts/dialog.tsx';
import { FoldedText } from '../parts/folded-text.tsx';
import { Pending } from '../parts/pending.tsx';
import { ItemDetails, itemRemarks, itemTitle, ReportDetails } from './item-details.tsx';
import { NoteButton, RecordActions } from './record-actions.tsx';

const FIRST_ITEMS = 10;
const MORE_ITEMS = 100;

function Item({ record, item }: { record: EvidenceRecord; item: EvidenceItem }): VNode {
  const [isDeleting, setIsDeleting] = useState(false);
  const { connectionId, accountId, group, remoteId, version } = item;
  const title = itemTitle(item, formatDateTime);
  return (
    <li>
      <div class="row spread">
        <h3>{title}</h3>
        <button type="button" class="link" aria-description={title} onClick={() => setIsDeleting(true)}>
          {t('evidenceDeleteItem')}
        </button>
      </div>
      <p class="hint">{itemRemarks(item, formatDateTime)}</p>
      <FoldedText about={title}>{() => <ItemDetails {...{ record, item }} formatTime={formatDateTime} />}</FoldedText>
      {isDeleting && (
        <Dialog
          title={t('evidenceDeleteItemTitle')}
          submitLabel={t('evidenceDeleteConfirm')}
          isDangerous
          onSubmit={() => send('evidence.deleteItem', { connectionId, accountId, group, remoteId, version })}
          onClose={() => setIsDeleting(false)}
        >
          <p>{title}</p>
          <p>{t('evidenceDeleteItemWarning')}</p>
        </Dialog>
      )}
    </li>
  );
}

interface Props extends Match {
  app: AppState;
  /** Absent where there is nobody else to select. */
  selection?: { isSelected: boolean; onChange(isSelected: boolean): void };
}

export function PersonCard({ app: { db, connections }, record, itemIds, selection }: Props): VNode {
  const { handle, ownHandle, note, reports, savedAt } = record;
  const [limit, setLimit] = useState(FIRST_ITEMS);
  const { status, value: all = [] } = useStored(() => readItems(db, record), [], {
    when: never,
    rereadOn: [record.size],
  });
  const items = all.filter((item) => itemIds?.has(itemId(item)) ?? true);
  const connection = connections.find(({ id }) => id === record.connectionId);
  if (status === 'loading') return <Pending />;

  return (
    <article class="card stack evidence">
      <div>
        <div class="check">
          {selection && (
            <input
              type="checkbox"
              aria-label={t('evidenceTick', { handle })}
              checked={selection.isSelected}
              onChange={(event) => selection.onChange(event.currentTarget.checked)}
            />
          )}
          <h2>{bothSpellings(handle)}</h2>
        </div>
        <p>{formatCounts(record)}</p>
        <p class="hint">
          {joinFacts(
            t('evidenceLastSaved', { time: formatDateTime(savedAt) }),
            (!connection || connections.length > 1) && t('evidenceSavedFor', { handle: ownHandle }),
            !connection && t('evidenceSignedOut'),
          )}
        </p>
      </div>
      <RecordActions db={db} records={[record]}>
        {connection && takesReports(connection) && (
          <button type="button" aria-description={handle} onClick={leaveFor(routeAbout('report', record))}>
            {t('controlReport')}
          </button>
        )}
        <NoteButton record={record} />
      </RecordActions>
      {note && (
        <p class="notice own-note" dir="auto">
          {note}
        </p>
      )}
      <ul class="plain-list evidence-items">
        {reports.toReversed().map((report) => (
          <li key={report.sentAt}>
            <h3>{t('sentReport')}</h3>
            <p class="hint">{filingLine(report)}</p>
            {/* It may quote them. */}
            <FoldedText about={filingLine(report)}>{() => <ReportDetails report={report} />}</FoldedText>
          </li>
        ))}
        {items.slice(0, limit).map((item) => (
          <Item key={itemId(item)} record={record} item={item} />
        ))}
      </ul>
      {items.length > limit && (
        <div>
          <button type="button" aria-description={handle} onClick={() => setLimit(limit + MORE_ITEMS)}>
            {t('showMore')}
          </button>
        </div>
      )}
    </article>
  );
}
