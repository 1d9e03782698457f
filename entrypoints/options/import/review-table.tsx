import type { VNode } from 'preact';
import { fieldNames, type Kind, pickFields, statedFields } from '../../../lib/blocks/model.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { ShownRow } from '../../../lib/engine/imports/review.ts';
import { hasSeverity } from '../../../lib/kinds/index.ts';
import type { ReviewStatus } from '../../../lib/lists/comparing/compare.ts';
import type { ListProblem } from '../../../lib/lists/types.ts';
import { formatFields } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { type TableColumn, VirtualTable } from '../parts/virtual-table.tsx';
import { cautionText } from './plan-summary.tsx';
import type { Viewing } from './use-review.ts';

const TONES: Partial<Record<ReviewStatus, string>> = { new: 'good', changed: 'warn', withdrawn: 'bad' };

function effectOf(kind: Kind, { status, target, fields, current = {}, coveredBy = '', listed }: ShownRow): string {
  if (status === 'withdrawn') return t('reviewWillUnblock');
  if (status === 'covered')
    return coveredBy === target ? t('reviewStricterByHand') : t('rowCovered', { parent: bothSpellings(coveredBy) });
  if (!hasSeverity(kind)) return listed?.publicComment ?? '';
  if (status !== 'changed') return formatFields(statedFields(status === 'new' ? fields : current));
  const was = formatFields(pickFields(current, fieldNames(fields)), true);
  return t('reviewChange', { was, next: formatFields(fields, true) });
}

function cautionsOf({ cautions, loss }: ShownRow): string {
  return cautions.map((caution) => cautionText(caution, loss)).join(' · ');
}

function Clipped({ text, tone }: { text: string; tone?: string }): VNode {
  return (
    <div title={text} class={tone}>
      {text}
    </div>
  );
}

export function ReviewTable({ kind, rows, viewing }: { kind: Kind; rows: ShownRow[]; viewing: Viewing }): VNode {
  const { pending, shown, tick } = viewing;
  const columns: TableColumn<ShownRow>[] = [
    {
      id: 'tick',
      header: <span class="unseen">{t('reviewColumnTick')}</span>,
      width: '40px',
      // A row that cannot be ticked still takes focus, so that the keyboard can scroll through all of them.
      cell: (row) => (
        <input
          type="checkbox"
          aria-label={t('reviewTick', { target: bothSpellings(row.target) })}
          aria-description={[t(`review_${row.status}`), cautionsOf(row)].filter(Boolean).join(' · ')}
          aria-disabled={!row.canTick}
          checked={pending.get(row.target) ?? row.ticked}
          onClick={(event) => (row.canTick ? tick(row.target, event.currentTarget.checked) : event.preventDefault())}
        />
      ),
    },
    {
      id: 'target',
      header: t(`column_${kind}`),
      width: '30%',
      cell: (row) => <Clipped text={bothSpellings(row.target)} />,
    },
    {
      id: 'status',
      header: t('reviewColumnStatus'),
      width: '140px',
      cell: ({ status }) => <span class={`chip ${TONES[status] ?? ''}`}>{t(`review_${status}`)}</span>,
    },
    {
      id: 'details',
      header: t('reviewColumnDetails'),
      cell: (row) => (
        <>
          <Clipped text={effectOf(kind, row)} />
          <Clipped text={cautionsOf(row)} tone="review-caution" />
        </>
      ),
    },
    { id: 'line', header: t('reviewColumnLine'), width: '80px', cell: ({ line }) => line?.toLocaleString() },
  ];
  return (
    <VirtualTable
      label={t('reviewRows')}
      rows={rows}
      columns={columns}
      keyOf={({ target }) => target}
      view={`${shown.filter} ${shown.search}`}
    />
  );
}

export function ProblemList({ problems }: { problems: ListProblem[] }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard
    <ul class="plain-list batch-rows" tabIndex={0} aria-label={t('review_problems')}>
      {problems.map(({ line, reason, kept }) => (
        <li key={`${line} ${reason}`} class="row">
          <span class={kept ? 'chip warn' : 'chip bad'}>{t(kept ? 'reviewKept' : 'reviewLeftOut')}</span>
          <span>{t('listAtLine', { line, reason })}</span>
        </li>
      ))}
    </ul>
  );
}
