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

function sheetsOf(root: Document | ShadowRoot): CSSStyleSheet[] {
  try {
    if (root.adoptedStyleSheets.length >= 0) return root.adoptedStyleSheets;
  } catch {
    // Older versions of Firefox let a content script reach the list only through the page's own view of the root.
  }
  return (root as unknown as { wrappedJSObject: Document }).wrappedJSObject.adoptedStyleSheets;
}

/** A page's content security policy can refuse a `style` element, but not an adopted sheet. */
export function adoptStyle(root: Document | ShadowRoot, css: string): void {
  if (!sheetsOf(root).includes(sheetFor(css))) sheetsOf(root).push(sheetFor(css));
}

export function dropStyle(root: Document | ShadowRoot, css: string): void {
  const index = sheetsOf(root).indexOf(sheetFor(css));
  if (index >= 0) sheetsOf(root).splice(index, 1);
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
  adoptStyle(root, SHARED_CSS);
  adoptStyle(root, css);
  root.append(...content);
  return host;
}
