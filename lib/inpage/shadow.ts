import theme from '../ui/theme.css?inline';
import base from './base.css?inline';

/** Every element that Palisade adds to a page. */
export const HOSTS = 'palisade-toast, palisade-picker, palisade-block, palisade-fold';

/** The colours sit on an inner element, since a page's rules can reach the host's. */
const SHARED_CSS = theme.replaceAll(':host', '.palisade') + base;

const sheets = new Map<string, CSSStyleSheet>();

function sheetFor(css: string): CSSStyleSheet {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  return sheet;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...content);
  return element;
}

/** An element whose content is out of reach of the page's styles. */
export function createHost(name: string, css: string, ...content: Node[]): HTMLElement {
  const host = document.createElement(name);
  const root = host.attachShadow({ mode: 'open' });
  try {
    root.adoptedStyleSheets = [sheetFor(SHARED_CSS), sheetFor(css)];
  } catch {
    // Older versions of Firefox do not let a content script adopt a sheet.
    root.append(create('style', {}, SHARED_CSS, css));
  }
  root.append(...content);
  return host;
}

/**
 * Obeys only the user. The second click of a double click and a held key are ignored too, because a different button
 * may by then stand where the first one was.
 */
export function createButton(
  attributes: Record<string, string>,
  content: (Node | string)[],
  act: () => void,
): HTMLButtonElement {
  const button = create('button', { type: 'button', ...attributes }, ...content);
  button.addEventListener('click', (event) => {
    // The post around a button is often a link, or opens when clicked.
    event.preventDefault();
    event.stopPropagation();
    if (event.isTrusted && event.detail <= 1) act();
  });
  const keepFromPage = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.stopPropagation();
    if (event.repeat) event.preventDefault();
  };
  for (const type of ['keydown', 'keypress', 'keyup'] as const) button.addEventListener(type, keepFromPage);
  return button;
}
