import type { VNode } from 'preact';
import { reportCopyOf } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Filing } from '../../../lib/blocks/report.ts';
import { formatProblem } from '../../../lib/ui/format.ts';
import { singleClick, type Task } from '../../../lib/ui/hooks.ts';
import { filingLine } from '../../../lib/ui/notice/lines.ts';
import type { Notice } from '../../../lib/ui/notice/notice.ts';
import { NoticeCard } from '../../../lib/ui/notice/notice-card.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';

interface Props {
  connection: Connection;
  target: string;
  task: Task;
  /** A report that has left, and that the user has not yet chosen to add to. */
  filing?: Filing;
  /** How many posts the server has refused it for. */
  refusedPosts: number;
  onAgain(after: number): void;
  onLeaveOut(withQuote: boolean): void;
}

function noticeFor({
  connection,
  target,
  task: { isBusy, problem },
  filing,
  refusedPosts,
}: Props): Omit<Notice, 'buttons'> | undefined {
  if (isBusy) return { tone: 'waiting', title: t('reportSending', { target }), lines: [] };
  if (filing?.isConfirmed)
    return { tone: 'done', title: t('reportSent', { target }), lines: [filingLine(filing), t('reportSentNote')] };
  if (filing)
    return {
      tone: 'question',
      title: t('reportUnsure', { target }),
      lines: [filingLine(filing), t('reportUnsureNote')],
    };
  // A report's filing is stored before it leaves, so without one it has not left.
  if (!problem) return undefined;
  if (refusedPosts > 0)
    return { tone: 'problem', title: t('reportRefused'), lines: [plural('reportPostsGone', refusedPosts)] };
  const notFound = reportCopyOf(connection) ? 'reportNotFound' : 'reportNotFoundOrNoRoute';
  const why = problem.code === 'notFound' ? t(notFound) : formatProblem(problem);
  return { tone: 'problem', title: t('reportRefused'), lines: [why] };
}

/** What became of a report. One that may have arrived is sent again only from here, and is asked about again. */
export function ReportOutcome(props: Props): VNode | null {
  const { connection, task, filing, refusedPosts, onAgain, onLeaveOut } = props;
  const notice = noticeFor(props);
  if (!notice) return null;
  const again = filing && !task.isBusy && (
    <button type="button" onClick={singleClick(() => onAgain(filing.sentAt))}>
      {t(filing.isConfirmed ? 'reportAgain' : 'reportSendAgain')}
    </button>
  );
  return (
    <NoticeCard notice={{ ...notice, buttons: [] }} keepsFocus>
      {again && <div class="row">{again}</div>}
      {notice.tone === 'problem' && refusedPosts > 0 && (
        <div class="row">
          <button type="button" onClick={singleClick(() => onLeaveOut(true))}>
            {plural('reportWithQuote', refusedPosts)}
          </button>
          <button type="button" onClick={singleClick(() => onLeaveOut(false))}>
            {plural('reportWithout', refusedPosts)}
          </button>
        </div>
      )}
      {notice.tone === 'problem' && task.problem?.code === 'forbidden' && (
        <WiderSignIn connection={connection} scopes={['write:reports']} />
      )}
    </NoticeCard>
  );
}
