const CARDS = 'section.card, .step > .stack > .notice';

function setHeld(card: HTMLElement, isHeld: boolean): void {
  if (isHeld === card.hasAttribute('data-held')) return;
  card.style.height = isHeld ? `${card.getBoundingClientRect().height}px` : '';
  card.toggleAttribute('data-held', isHeld);
}

/** Holds the cards that end above `y`, and lets the others go. */
function holdAbove(y: number): void {
  const cards = [...document.querySelectorAll<HTMLElement>(CARDS)].map((card) => {
    const { bottom, height } = card.getBoundingClientRect();
    return { card, isAbove: height > 0 && bottom <= y };
  });
  for (const { card, isAbove } of cards) setHeld(card, isAbove);
}

/**
 * A question that arrives late would push the next card down, and put its own Block button under the pointer. A popup
 * cannot scroll to make up for that, so a card keeps its height while the pointer is below it.
 */
export function holdCardsAbovePointer(): () => void {
  const lifetime = new AbortController();
  const release = (): void => holdAbove(Number.NEGATIVE_INFINITY);
  addEventListener('pointermove', ({ clientY }) => holdAbove(clientY), lifetime);
  document.documentElement.addEventListener('pointerleave', release, lifetime);
  addEventListener('keydown', release, lifetime);
  return () => lifetime.abort();
}
