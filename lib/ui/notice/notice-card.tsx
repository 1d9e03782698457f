import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { send } from '../../messages.ts';
import type { Database } from '../../store/database.ts';
import { aboutQueue, type Stored, useStored } from '../stored.ts';
import type { Notice } from './notice.ts';
import { NoticeButtons, NoticeLinks, type QueueButton } from './notice-buttons.tsx';
import { type BatchView, batchesIn, type ClickNotice, readClickNotice } from './read.ts';

export function useClickNotice(db: Database, batchIds: string[]): Stored<ClickNotice | undefined> {
  const read = async (): Promise<ClickNotice | undefined> =>
    batchIds.length > 0 ? readClickNotice(db, batchIds) : undefined;
  const notice = useStored(read, [batchIds.join()], { when: aboutQueue });
  useMarkSeen(notice.value?.tone === 'problem' ? notice.value.views : []);
  return notice;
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
  notice: Notice;
  /** For a card that takes the place of the button that was pressed. */
  keepsFocus?: boolean;
  /** For a new card whose button is still there, and may be far from it. */
  takesFocus?: boolean;
  /** In a long run a screen reader is not told of every step, and the words keep the room that they have had. */
  isRunning?: boolean;
  /** Beside the notice's own. */
  buttons?: QueueButton[];
  children?: ComponentChildren;
}

export function NoticeCard({ notice, keepsFocus, takesFocus, isRunning, buttons: more = [], children }: Props): VNode {
  const { tone, title, lines } = notice;
  const buttons = [...notice.buttons, ...more];
  const card = useRef<HTMLDivElement>(null);
  const words = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const hadFocus = card.current?.contains(document.activeElement);
  // Focus goes to the card and not to a button, so that a held Enter key cannot answer a question.
  useLayoutEffect(() => {
    if ((keepsFocus || hadFocus) && document.activeElement?.matches('body, [data-focus-fallback]'))
      card.current?.focus({ preventScroll: tone === 'waiting' || hadFocus });
    if (tone === 'question' && document.activeElement === card.current)
      card.current?.scrollIntoView({ block: 'nearest' });
  }, [keepsFocus, tone, title, buttons.map(({ label }) => label).join()]);
  // Not before the paint: a dialog that is closing gives the focus back to its button.
  useEffect(() => void (takesFocus && card.current?.focus()), []);
  useLayoutEffect(() => {
    if (isRunning && words.current) words.current.style.minHeight = `${words.current.getBoundingClientRect().height}px`;
  });

  return (
    // biome-ignore lint/a11y/useSemanticElements: a notice is not a set of form fields
    <div class="notice" role="group" aria-labelledby={titleId} data-tone={tone} tabIndex={-1} ref={card}>
      <div class="notice-words" role="status" aria-busy={isRunning} ref={words}>
        <p class="notice-title" id={titleId}>
          {title}
        </p>
        {lines.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      <NoticeButtons buttons={buttons} />
      {notice.heldUntil && <Countdown until={notice.heldUntil} />}
      <NoticeLinks notice={notice} />
      {children}
    </div>
  );
}
