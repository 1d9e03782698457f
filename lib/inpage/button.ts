import { create } from './shadow.ts';

/** Buttons that have the focus because the user, or Palisade, put it there. */
const fairlyFocused = new WeakSet<Element>();

export function giveFocus(element: HTMLElement, options: FocusOptions = { preventScroll: true }): void {
  element.focus(options);
  fairlyFocused.add(element);
}

/**
 * Obeys only the user. The second click of a double click and a held key are ignored too, because a different button
 * may by then stand where the first one was.
 */
export function createButton(
  attributes: Record<string, string>,
  content: (Node | string)[],
  act: (event: MouseEvent) => void,
): HTMLButtonElement {
  const button = create('button', { type: 'button', ...attributes }, ...content);
  button.addEventListener('click', (event) => {
    // The post around a button is often a link, or opens when clicked.
    event.preventDefault();
    event.stopPropagation();
    if (event.isTrusted && event.detail <= 1) act(event);
  });
  const keepFromPage = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.stopPropagation();
    if (event.repeat) event.preventDefault();
  };
  for (const type of ['keydown', 'keypress', 'keyup'] as const) button.addEventListener(type, keepFromPage);
  return button;
}

/** A page's script could focus a button and wait for Enter or Space, so a key works only after fair focus. */
export const createBlockingButton: typeof createButton = (attributes, content, act) => {
  const button = createButton(attributes, content, (event) => {
    if (event.detail > 0 || fairlyFocused.has(button)) act(event);
  });
  // Assistive tools press a button with the mouse's events.
  button.addEventListener('mousedown', ({ isTrusted }) => isTrusted && fairlyFocused.add(button));
  button.addEventListener('keyup', ({ isTrusted, key }) => isTrusted && key === 'Tab' && fairlyFocused.add(button));
  button.addEventListener('blur', () => {
    // Switching windows blurs the button too, but leaves the focus with it.
    if ((button.getRootNode() as ShadowRoot).activeElement !== button) fairlyFocused.delete(button);
  });
  return button;
};
