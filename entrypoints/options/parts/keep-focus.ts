const PLACES = 'tr, .table-frame, .notice, article, section, .card, main';

/**
 * When the control that has the focus is removed, the browser drops the focus to the page. This gives it to the nearest
 * row, card or screen that the control was in. Gives the function that ends it.
 */
export function keepFocusIn(main: HTMLElement): () => void {
  let focused: Element | undefined;
  let places: HTMLElement[] = [];

  function remember({ target }: Event): void {
    focused = target as Element;
    places = [];
    for (
      let place = focused.parentElement?.closest<HTMLElement>(PLACES);
      place;
      place = place.parentElement?.closest(PLACES)
    )
      places.push(place);
  }

  function restore(): void {
    if (!focused || focused.isConnected || document.activeElement !== document.body) return;
    const place = places.find(({ isConnected }) => isConnected) ?? main;
    place.tabIndex = -1;
    place.focus({ preventScroll: true });
    // In a row the user is where they were. From anywhere else, a result that comes later may take the focus.
    if (place.localName === 'tr') return;
    place.dataset.focusFallback = '';
    place.addEventListener('blur', () => delete place.dataset.focusFallback, { once: true });
  }

  const observer = new MutationObserver(restore);
  observer.observe(main, { subtree: true, childList: true });
  main.addEventListener('focusin', remember);
  return () => {
    observer.disconnect();
    main.removeEventListener('focusin', remember);
  };
}
