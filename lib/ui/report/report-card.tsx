import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { send } from '../../messages.ts';
import type { Database } from '../../store/database.ts';
import { aboutQueue, type Stored, useStored } from '../stored.ts';
import { type BatchView, batchesIn, readStory, type Story } from './read.ts';
import type { Report } from './report.ts';
import { ComplaintButton, type QueueButton, ReportButtons } from './report-buttons.tsx';

export function useStory(db: Database, batchIds: string[]): Stored<Story | undefined> {
  const read = async (): Promise<Story | undefined> => (batchIds.length > 0 ? readStory(db, batchIds) : undefined);
  const story = useStored(read, [batchIds.join()], { when: aboutQueue });
  useMarkSeen(story.value?.tone === 'problem' ? story.value.views : []);
  return story;
}

/** Once a failure is on a screen, the toolbar's badge can stop pointing to it. */
export function useMarkSeen(views: BatchView[]): void {
  const selections = batchesIn(views).flatMap(({ id, hasUnseenFailure }) => (hasUnseenFailure ? { batchId: id } : []));
  useEffect(() => {
    if (selections.length > 0 && !document.hidden) void send('queue.control', { control: 'seen', selections });
  }, [JSON.stringify(selections)]);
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
  /** In a long run a screen reader is not told of every step, and the words keep the room that they have had. */
  isRunning?: boolean;
  /** Beside the report's own. */
  buttons?: QueueButton[];
  children?: ComponentChildren;
}

export function ReportCard({ report, keepsFocus, isRunning, buttons: more = [], children }: Props): VNode {
  const { tone, title, lines } = report;
  const buttons = [...report.buttons, ...more];
  const card = useRef<HTMLDivElement>(null);
  const words = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const hadFocus = card.current?.contains(document.activeElement);
  // Focus goes to the card and not to a button, so that a held Enter key cannot answer a question.
  useLayoutEffect(() => {
    if ((keepsFocus || hadFocus) && document.activeElement === document.body)
      card.current?.focus({ preventScroll: tone === 'waiting' || hadFocus });
    if (tone === 'question' && document.activeElement === card.current)
      card.current?.scrollIntoView({ block: 'nearest' });
  }, [keepsFocus, tone, title, buttons.map(({ label }) => label).join()]);
  useLayoutEffect(() => {
    if (isRunning && words.current) words.current.style.minHeight = `${words.current.getBoundingClientRect().height}px`;
  });

  return (
    // biome-ignore lint/a11y/useSemanticElements: a report is not a set of form fields
    <div class="report" role="group" aria-labelledby={titleId} data-tone={tone} tabIndex={-1} ref={card}>
      <div class="report-words" role="status" aria-busy={isRunning} ref={words}>
        <p class="report-title" id={titleId}>
          {title}
        </p>
        {lines.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      <ReportButtons buttons={buttons} />
      {report.heldUntil && <Countdown until={report.heldUntil} />}
      {report.complaintRoute && <ComplaintButton route={report.complaintRoute} />}
      {children}
    </div>
  );
}
