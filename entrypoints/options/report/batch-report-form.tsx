import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Problem } from '../../../lib/blocks/problem.ts';
import type { Filing } from '../../../lib/blocks/report.ts';
import { postsOf, type Reportable, readFilings } from '../../../lib/features/reports/batch.ts';
import type { Database } from '../../../lib/store/database.ts';
import { formatProblem, formatTarget, formatTime } from '../../../lib/ui/format.ts';
import { singleClick, submitting } from '../../../lib/ui/hooks.ts';
import { filingLine } from '../../../lib/ui/notice/lines.ts';
import { type Notice, reportRouteOf } from '../../../lib/ui/notice/notice.ts';
import { NoticeCard } from '../../../lib/ui/notice/notice-card.tsx';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { Checkbox } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { Facts } from '../parts/facts.tsx';
import type { Disclosure } from './disclosure.ts';
import { useGrounds } from './grounds.tsx';
import { type ReportRun, useReportRun } from './use-report-run.ts';

interface Props {
  db: Database;
  batchId: string;
  connection: Connection;
  people: Reportable[];
  disclosure: Disclosure;
}

function noticeFor({ state, waitsUntil, problem, refusals }: ReportRun, filings: Filing[], total: number): Notice {
  const sent = filings.filter(({ isConfirmed }) => isConfirmed).length;
  const title = plural('reportsSent', total, { sent });
  if (state === 'sending') {
    const wait = waitsUntil ? [`${t('problem_rateLimited')} ${t('resumesAt', { time: formatTime(waitsUntil) })}`] : [];
    return { tone: 'waiting', title, lines: [t('reportsSending'), ...wait], buttons: [] };
  }
  const lines = [
    problem && t('reportsStopped', { problem: formatProblem(problem) }),
    refusals.size > 0 && plural('reportsRefused', refusals.size),
    filings.length > sent && plural('reportsUnsure', filings.length - sent),
  ].filter((line) => typeof line === 'string');
  return {
    tone: lines.length > 0 ? 'question' : 'done',
    title,
    lines: sent > 0 ? [...lines, t('reportSentNote')] : lines,
    buttons: [],
  };
}

function statusOf(person: Reportable, posts: number, filing?: Filing, refusal?: Problem): string {
  if (filing) return filingLine(filing);
  if (refusal)
    return `${t('reportRefused')}. ${refusal.code === 'notFound' ? t('reportsGone') : formatProblem(refusal)}`;
  return [person.earlier && filingLine(person.earlier), plural('reportIncluded', posts)].filter(Boolean).join(' ');
}

export function BatchReportForm({ db, batchId, connection, people, disclosure }: Props): VNode {
  const grounds = useGrounds(connection, disclosure);
  const initial = new Map(people.map(({ actionId, filing }) => [actionId, filing]));
  const { value: filings = initial, reread } = useStored(() => readFilings(db, batchId), [], { when: aboutQueue });
  const run = useReportRun(reread);
  const [unticked, setUnticked] = useState(() => people.flatMap(({ actionId, earlier }) => (earlier ? actionId : [])));
  const [includes, setIncludes] = useState({ post: true, privatePost: false });
  const [isAsking, setIsAsking] = useState(false);

  const groups = (['privatePost', 'post'] as const).filter((group) => includes[group]);
  const due = people.filter(({ actionId }) => !filings.get(actionId) && !unticked.includes(actionId));
  const left = people.flatMap(({ actionId }) => filings.get(actionId) ?? []);
  const postCount = due.reduce((sum, person) => sum + postsOf(person, groups).length, 0);
  const privateCount = includes.privatePost
    ? due.reduce((sum, one) => sum + postsOf(one, ['privatePost']).length, 0)
    : 0;
  const isSending = run.state === 'sending';
  const action = plural('reportsSend', due.length);

  async function sendAll(): Promise<void> {
    run.start(
      due.map((person) => ({ ...grounds.report, actionId: person.actionId, postIds: postsOf(person, groups) })),
    );
  }

  return (
    <>
      {run.state && (
        <NoticeCard notice={noticeFor(run, left, left.length + due.length)} isRunning={isSending} takesFocus>
          {isSending && (
            <p>
              <button type="button" onClick={singleClick(run.stop)}>
                {t('reportsStop')}
              </button>
            </p>
          )}
          {run.problem?.code === 'forbidden' && <WiderSignIn connection={connection} scopes={['write:reports']} />}
        </NoticeCard>
      )}
      <form
        class="card stack"
        inert={isSending}
        onSubmit={submitting(() => setIsAsking(grounds.check() && due.length > 0))}
      >
        <p>{t('reportsIntro')}</p>
        {grounds.fields.category}
        {(['post', 'privatePost'] as const).map((group) => (
          <Checkbox
            key={group}
            label={t(`reportsInclude_${group}`)}
            checked={includes[group]}
            onChange={(on) => setIncludes({ ...includes, [group]: on })}
          />
        ))}
        {grounds.fields.comment}
        {grounds.fields.copy}
        <p>
          <button type="submit" class="primary" aria-disabled={due.length === 0}>
            {t('reportReview')}
          </button>
        </p>
        <fieldset class="field">
          <legend>{t('reportsWho')}</legend>
          <ul class="plain-list batch-rows">
            {people.map((person) => {
              const { actionId, handle } = person;
              const [filing, refusal] = [filings.get(actionId), run.refusals.get(actionId)];
              const target = formatTarget('account', handle);
              const hint = statusOf(person, postsOf(person, groups).length, filing, refusal);
              const tick = (on: boolean): void =>
                setUnticked(on ? unticked.filter((id) => id !== actionId) : [...unticked, actionId]);
              return (
                <li key={actionId} class="row spread">
                  <Checkbox
                    label={target}
                    hint={hint}
                    isDisabled={filing !== undefined}
                    checked={due.includes(person)}
                    onChange={tick}
                  />
                  {(refusal || (filing && !filing.isConfirmed)) && (
                    <a href={`#/${reportRouteOf({ id: actionId })}`} aria-description={target}>
                      {t('reportsAlone')}
                    </a>
                  )}
                </li>
              );
            })}
          </ul>
        </fieldset>
      </form>
      {isAsking && (
        <Dialog
          title={t('reportsConfirm', { action })}
          submitLabel={action}
          isDangerous
          onSubmit={sendAll}
          onClose={() => setIsAsking(false)}
        >
          <Facts
            facts={[
              ...grounds.facts,
              [
                'reportPostFact',
                `${plural('reportIncluded', postCount)} ${privateCount > 0 ? plural('reportPrivatePosts', privateCount) : ''}`,
              ],
              ['reportCommentFact', grounds.report.comment || t('reportNone')],
            ]}
          />
          <p class="caution">{t('reportFinal')}</p>
        </Dialog>
      )}
    </>
  );
}
