import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { send } from '../../messages.ts';
import type { Database } from '../../store/database.ts';
import { aboutQueue, singleClick, useStored, useTask } from '../hooks.ts';
import { leaveFor } from '../open-manager.ts';
import { ProblemNote } from '../problem-note.tsx';
import { t } from '../strings.ts';
import { type BatchView, batchesIn, readStory, type Story } from './read.ts';
import type { Report, ReportButton } from './report.ts';

export function useStory(db: Database, batchIds: string[]): Story | undefined {
  const story = useStored(
    async () => (batchIds.length > 0 ? readStory(db, batchIds) : undefined),
    [batchIds.join()],
    aboutQueue,
  );
  useMarkSeen(story?.tone === 'problem' ? story.views : []);
  return story;
}

/** Once a failure is on a screen, the toolbar's badge can stop pointing to it. */
export function useMarkSeen(views: BatchView[]): void {
  const selections = batchesIn(views).flatMap(({ id, hasUnseenFailure }) => (hasUnseenFailure ? { batchId: id } : []));
  useEffect(() => {
    if (selections.length > 0 && !document.hidden) void send('queue.control', { control: 'seen', selections });
  }, [JSON.stringify(selections)]);
}

export function ReportButtons({ buttons, more = [] }: { buttons: ReportButton[]; more?: VNode[] }): VNode | null {
  const task = useTask();
  if (buttons.length + more.length === 0) return null;
  return (
    <>
      <div class="row">
        {buttons.map(({ control, label, style, selections }) => (
          <button
            key={`${control} ${label}`}
            type="button"
            class={style}
            data-control={control}
            onClick={singleClick(() => task.run(() => send('queue.control', { control, selections })))}
          >
            {label}
          </button>
        ))}
        {more}
      </div>
      <ProblemNote problem={task.problem} />
    </>
  );
}

export function ComplaintButton({ route }: { route: string }): VNode {
  return (
    <button type="button" class="link complain" onClick={singleClick(leaveFor(route))}>
      {t('controlReport')}
    </button>
  );
}

/** A bar that runs out. The words beside it say the same, without a count that a screen reader would repeat. */
function Countdown({ until }: { until: number }): VNode {
  const left = useMemo(() => Math.max(0, until - Date.now()), [until]);
  return <div class="countdown" style={{ animationDuration: `${left}ms` }} />;
}

interface Props {
  report: Report;
  /** For a card that takes the place of the button that was pressed. */
  keepsFocus?: boolean;
  /** Keeps a screen reader from reading out every step of a long run. */
  isQuiet?: boolean;
  /** Beside the report's own. */
  buttons?: VNode[];
  children?: ComponentChildren;
}

export function ReportCard({ report, keepsFocus, isQuiet, buttons, children }: Props): VNode {
  const { tone, title, lines } = report;
  const card = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const hadFocus = card.current?.contains(document.activeElement);
  // Focus goes to the card and not to a button, so that a held Enter key cannot answer a question.
  useLayoutEffect(() => {
    if ((keepsFocus || hadFocus) && document.activeElement === document.body)
      card.current?.focus({ preventScroll: tone === 'waiting' });
    if (tone === 'question' && document.activeElement === card.current)
      card.current?.scrollIntoView({ block: 'nearest' });
  }, [keepsFocus, tone, title, report.buttons.length, buttons?.length]);

  return (
    // biome-ignore lint/a11y/useSemanticElements: a report is not a set of form fields
    <div class="report" role="group" aria-labelledby={titleId} data-tone={tone} tabIndex={-1} ref={card}>
      <div class="report-words" role="status" aria-busy={isQuiet}>
        <p class="report-title" id={titleId}>
          {title}
        </p>
        {lines.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      {report.heldUntil && <Countdown until={report.heldUntil} />}
      <ReportButtons buttons={report.buttons} more={buttons} />
      {report.complaintRoute && <ComplaintButton route={report.complaintRoute} />}
      {children}
    </div>
  );
}
