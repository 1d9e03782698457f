import { domainOfHandle } from '../blocks/handle.ts';
import { all, children, matches } from '../page/dom.ts';
import type { Page } from '../page/site.ts';
import { t } from '../ui/strings.ts';
import { createBlockingButton, createButton, giveFocus } from './button.ts';
import type { Place } from './place.ts';
import css from './post-controls.css?inline';
import { create, createHost, HOSTS } from './shadow.ts';

/** `open`, `folded` or `shown`. Frameworks rewrite a post's classes, but leave unknown attributes alone. */
const MARK = 'data-palisade';
export const MARKED = `[${MARK}]`;

const PAGE_CSS = `
[${MARK}="shown"] { flex-wrap: wrap; isolation: isolate }
[${MARK}="folded"] { isolation: isolate; min-height: 0 !important; font-size: 0 !important }
[${MARK}="folded"] > :not(palisade-fold) { display: none !important }`;

export function pageCss(page: Page | null): string {
  return PAGE_CSS + (page?.site.posts?.style ?? '');
}

/** What Palisade has added to one post. */
export interface Controls {
  /** Puts it in its place, and back there if the page has moved it. */
  attach(place: () => Place): void;
  hasFocus(): boolean;
  focus(): void;
  remove(): void;
}

/** Removes what an earlier copy of the script could not. */
export function removeLeftovers(): void {
  for (const element of all(document, HOSTS)) element.remove();
  for (const post of all(document, MARKED)) post.removeAttribute(MARK);
}

function mark(post: Element, state: string): void {
  if (post.getAttribute(MARK) !== state) post.setAttribute(MARK, state);
}

function insert(host: Element, parent: Element, before: Element | null): void {
  // A post cloned from another comes with an empty copy of its controls.
  for (const copy of children(parent)) if (copy !== host && matches(copy, HOSTS)) copy.remove();
  parent.insertBefore(host, before);
}

function controlsOf(post: Element, host: Element, button: HTMLElement, attach: Controls['attach']): Controls {
  return {
    attach,
    hasFocus: () => document.activeElement === host,
    focus: () => giveFocus(button),
    remove() {
      host.remove();
      post.removeAttribute(MARK);
    },
  };
}

/** With several handles, as in a conversation, the button leads to a choice. */
export function createBlockButton(post: Element, handles: string[], press: () => void): Controls {
  const [handle = '', ...others] = handles;
  const label = others.length > 0 ? t('inpageBlockSomeone') : t('inpageBlockAuthor', { handle });
  const button = createBlockingButton({ class: 'block', 'aria-label': label, title: label }, [], press);
  const box = create('div', {}, button);
  const host = createHost('palisade-block', css, box);

  return controlsOf(post, host, button, (place) => {
    mark(post, 'open');
    const { parent, before, isRow } = place();
    if (host.parentNode === parent && host.nextElementSibling === before) return;
    box.className = `palisade ${isRow ? 'in-row' : 'on-line'}`;
    // Away from the post's own buttons it could be taken for a neighbour's, so there it names its target.
    button.textContent = isRow ? t(others.length > 0 ? 'inpageBlockMore' : 'inpageBlock') : label;
    insert(host, parent, before);
  });
}

export function foldWords(handle: string, cover: 'account' | 'domain' | 'mute', isConversation: boolean): string {
  return t(`inpageFolded${isConversation ? 'Talk' : ''}_${cover}`, { handle, domain: domainOfHandle(handle) });
}

/** The line that stands in for a blocked author's post. */
export function createFold(post: Element, words: string): Controls {
  let state = 'folded';

  function toggle(): void {
    state = state === 'folded' ? 'shown' : 'folded';
    button.textContent = t(state === 'folded' ? 'inpageShow' : 'inpageHide');
    button.setAttribute('aria-expanded', String(state === 'shown'));
    mark(post, state);
  }

  const attributes = { class: 'toggle', 'aria-expanded': 'false', 'aria-describedby': 'why' };
  const button = createButton(attributes, [t('inpageShow')], toggle);
  const line = create('div', { class: 'palisade fold' }, create('span', { id: 'why' }, words), button);
  const host = createHost('palisade-fold', css, line);

  return controlsOf(post, host, button, () => {
    mark(post, state);
    if (host.parentNode !== post) insert(host, post, children(post).find((child) => !matches(child, HOSTS)) ?? null);
  });
}
