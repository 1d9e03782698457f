import type { VNode } from 'preact';
import { normalizeDomain } from '../../../lib/blocks/domain.ts';
import { parseEmail } from '../../../lib/blocks/email.ts';
import { domainOfHandle } from '../../../lib/blocks/handle.ts';
import { plainSpelling } from '../../../lib/blocks/spelling.ts';
import { DAY } from '../../../lib/blocks/time.ts';
import { readCoveringEntry } from '../../../lib/features/block-lists/entries.ts';
import type { Row } from '../../../lib/features/block-lists/rows.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Checkbox } from '../parts/controls.tsx';
import { noteOnStricterParent, stricterParentFilter } from './parent-cover.ts';
import type { FieldsProps, KindView } from './view.ts';

const BAR = { step: 8, width: 6, height: 22 };

/** Oldest first. Days are the server's, which begin at midnight UTC. */
function lastWeek({ block }: Row): number[] {
  const today = Math.floor(Date.now() / DAY) * DAY;
  return [6, 5, 4, 3, 2, 1, 0].map((ago) => block.attempts?.find(({ day }) => day === today - ago * DAY)?.uses ?? 0);
}

function totalAttempts(row: Row): number {
  return row.block.attempts?.length ? lastWeek(row).reduce((sum, uses) => sum + uses, 0) : 0;
}

function AttemptsChart({ row }: { row: Row }): VNode {
  const days = lastWeek(row);
  const most = Math.max(1, ...days);
  return (
    <div>
      <svg class="attempts" width={BAR.step * 7} height={BAR.height} role="img">
        <title>{t('attemptsChart', { days: days.join(', ') })}</title>
        {days.map((uses, index) => {
          const height = 1 + Math.ceil((uses / most) * (BAR.height - 1));
          return <rect key={index} x={index * BAR.step} y={BAR.height - height} width={BAR.width} height={height} />;
        })}
      </svg>
      {totalAttempts(row).toLocaleString()}
    </div>
  );
}

function EmailDomainFields({ fields, onChange }: FieldsProps): VNode {
  return (
    <Checkbox
      label={t('field_allowWithApproval')}
      hint={t('approvalHint')}
      checked={fields.allowWithApproval === true}
      onChange={(allowWithApproval) => onChange({ allowWithApproval })}
    />
  );
}

const needsApproval = ({ block }: Row): boolean => block.fields.allowWithApproval === true;
const approvalChip = (): VNode => <span class="chip warn">{t('rowApproval')}</span>;

export const emailDomainView: KindView = {
  route: 'email-domains',
  group: 'navModeration',
  needsRole: 'roleBlocks',
  readEntry(text) {
    const address = parseEmail(plainSpelling(text));
    const target = address && normalizeDomain(domainOfHandle(address));
    return target ? { target } : readCoveringEntry(text.replace(/^\*?@/, ''));
  },
  Fields: EmailDomainFields,
  dateTitle: 'columnAdded',
  columns: [
    {
      id: 'settings',
      title: 'columnSignUps',
      width: 140,
      has: needsApproval,
      cell: (row) => (needsApproval(row) ? approvalChip() : t('rowRefused')),
      brief: (row) => needsApproval(row) && approvalChip(),
    },
    {
      id: 'attempts',
      title: 'columnAttempts',
      width: 164,
      has: ({ block }) => Boolean(block.attempts?.length),
      sortKey: totalAttempts,
      cell: (row) => <AttemptsChart row={row} />,
      brief: (row) => totalAttempts(row) > 0 && plural('attemptsBrief', totalAttempts(row)),
    },
  ],
  parentNote: noteOnStricterParent,
  filters: [
    { label: 'filterAttempted', keeps: (row) => totalAttempts(row) > 0 },
    { label: 'rowApproval', keeps: needsApproval },
    stricterParentFilter,
  ],
};
