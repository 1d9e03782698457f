import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Notice } from '../../../lib/ui/notice/notice.ts';

/** When a card is brought into view: whatever it says, or only if it asks or has failed. */
export type Reveal = 'always' | 'ifNeeded';

/** Keeps the answer to a press in view as it comes in, until the user does something else. */
export function useReveal(
  card: RefObject<HTMLElement | null>,
  reveal: Reveal | undefined,
  { tone, title }: Notice,
): void {
  const hasMovedOn = useRef(false);
  useEffect(() => {
    if (!reveal) return;
    const lifetime = new AbortController();
    const moveOn = (event: Event): void => {
      hasMovedOn.current = !(event.type !== 'wheel' && card.current?.contains(event.target as Node));
    };
    for (const type of ['pointerdown', 'keydown', 'wheel'])
      addEventListener(type, moveOn, { passive: true, signal: lifetime.signal });
    return () => lifetime.abort();
  }, [reveal]);

  // After the paint, by when the page has been scrolled to keep the pressed button in its place.
  useEffect(() => {
    const needsUser = tone === 'question' || tone === 'problem';
    if (hasMovedOn.current || !(reveal === 'always' || (reveal && needsUser))) return;
    const notice = card.current?.querySelector<HTMLElement>('.notice');
    if (needsUser && !notice?.contains(document.activeElement)) notice?.focus({ preventScroll: true });
    notice?.scrollIntoView({ block: 'nearest' });
  }, [reveal, tone, title]);
}
