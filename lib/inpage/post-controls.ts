import { domainOfHandle } from '../blocks/handle.ts';
import { all, children, matches } from '../page/dom.ts';
import { t } from '../ui/strings.ts';
import { createBlockingButton, createButton, giveFocus } from './button.ts';
import css from './post-controls.css?inline';
import type { PageCommands } from './protocol.ts';
import { create, createHost, HOSTS } from './shadow.ts';

export type Cover = ReturnType<PageCommands['page.check']>[number];

/** `open`, `folded` or `shown`. Frameworks rewrite a post's classes, but leave unknown attributes alone. */
const MARK = 'data-palisade';
export const MARKED = `[${MARK}]`;

export const PAGE_CSS = `
:where([${MARK}="open"]) { position: relative }
[${MARK}="folded"] { min-height: 0 !important; font-size: 0 !important }
[${MARK}="folded"] > :not(palisade-fold) { display: none !important }`;

/** What Palisade has added to one post. */
export interface Controls {
  handle: string;
  cover: Cover;
  /** Puts back whatever the page has removed. */
  attach(): void;
  hasFocus(): boolean;
  focus(): void;
  remove(): void;
}

/** Removes what an earlier copy of the script could not. */
export function removeLeftovers(): void {
  for (const element of all(document, HOSTS)) element.remove();
  for (const post of all(document, MARKED)) post.removeAttribute(MARK);
}

/** A Block button, which takes no room; or, for a blocked author, the line that stands in for the post. */
export function createControls(post: Element, handle: string, cover: Cover, block: () => void): Controls {
  let state = cover ? 'folded' : 'open';

  function toggle(): void {
    state = state === 'folded' ? 'shown' : 'folded';
    button.textContent = t(state === 'folded' ? 'inpageShow' : 'inpageHide');
    button.setAttribute('aria-expanded', String(state === 'shown'));
    post.setAttribute(MARK, state);
  }

  /** A page's own rules can keep a post from anchoring its button, which then lands on someone else's. */
  function onBlock(): void {
    const { top } = button.getBoundingClientRect();
    const box = post.getBoundingClientRect();
    if (top >= box.top && top <= box.bottom) block();
  }

  const label = t('inpageBlockAuthor', { handle });
  const button = cover
    ? createButton({ class: 'toggle', 'aria-expanded': 'false', 'aria-describedby': 'why' }, [t('inpageShow')], toggle)
    : createBlockingButton({ class: 'palisade block', 'aria-label': label, title: label }, [t('inpageBlock')], onBlock);

  function createFold(): HTMLElement {
    const why = t(cover === 'domain' ? 'inpageFoldedDomain' : 'inpageFoldedAccount', {
      handle,
      domain: domainOfHandle(handle),
    });
    const line = create('div', { class: 'palisade fold' }, create('span', { id: 'why' }, why), button);
    return createHost('palisade-fold', css, line);
  }
  const host = cover ? createFold() : createHost('palisade-block', css, button);

  function attach(): void {
    if (post.getAttribute(MARK) !== state) post.setAttribute(MARK, state);
    if (host.parentNode === post) return;
    // A post cloned from another comes with an empty copy of its controls.
    for (const copy of children(post)) if (matches(copy, HOSTS)) copy.remove();
    // In second place the button changes neither `:first-child` nor `:last-child`.
    if (cover) post.prepend(host);
    else post.insertBefore(host, post.children[1] ?? null);
  }

  function remove(): void {
    host.remove();
    post.removeAttribute(MARK);
  }

  const hasFocus = (): boolean => document.activeElement === host;
  return { handle, cover, attach, hasFocus, focus: () => giveFocus(button), remove };
}
