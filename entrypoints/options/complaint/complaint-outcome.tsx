import type { VNode } from 'preact';
import { type Filing, isRefusal } from '../../../lib/blocks/complaint.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { formatProblem } from '../../../lib/ui/format.ts';
import { singleClick, type Task } from '../../../lib/ui/hooks.ts';
import { filingLine } from '../../../lib/ui/report/lines.ts';
import type { Report } from '../../../lib/ui/report/report.ts';
import { ReportCard } from '../../../lib/ui/report/report-card.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';

interface Props {
  connection: Connection;
  target: string;
  task: Task;
  /** A report that has left, and that the user has not yet chosen to add to. */
  filing?: Filing;
  onAgain(after: number): void;
}

function reportOn({ target, task: { isBusy, problem }, filing }: Props): Omit<Report, 'buttons'> | undefined {
  if (isBusy) return { tone: 'waiting', title: t('complaintSending', { target }), lines: [] };
  if (filing?.isConfirmed)
    return { tone: 'done', title: t('complaintSent', { target }), lines: [filingLine(filing), t('complaintSentNote')] };
  if (filing)
    return {
      tone: 'question',
      title: t('complaintUnsure', { target }),
      lines: [filingLine(filing), t('complaintUnsureNote')],
    };
  if (!problem || !isRefusal(problem)) return undefined;
  const why = problem.code === 'notFound' ? t('complaintNotFound') : formatProblem(problem);
  return { tone: 'problem', title: t('complaintRefused'), lines: [why] };
}

/** What became of a report. One that may have arrived is sent again only from here, and is asked about again. */
export function ComplaintOutcome(props: Props): VNode | null {
  const { connection, task, filing, onAgain } = props;
  const report = reportOn(props);
  if (!report) return null;
  const again = filing && !task.isBusy && (
    <button type="button" onClick={singleClick(() => onAgain(filing.sentAt))}>
      {t(filing.isConfirmed ? 'complaintAgain' : 'complaintSendAgain')}
    </button>
  );
  return (
    <ReportCard report={{ ...report, buttons: [] }} keepsFocus>
      {again && <div class="row">{again}</div>}
      {report.tone === 'problem' && task.problem?.code === 'forbidden' && (
        <WiderSignIn connection={connection} scopes={['write:reports']} />
      )}
    </ReportCard>
  );
}
