import { detectPage, detectPost } from '../page/page.ts';
import { authorOf, displayNameOf, excerptOf, postAround, postsOn } from '../page/posts.ts';
import type { Page } from '../page/site.ts';
import type { Detection } from '../page/types.ts';
import { t } from '../ui/strings.ts';
import { createBlockingButton, createButton, giveFocus } from './button.ts';
import { isOnScreen } from './caret.ts';
import { openPanel } from './panel.ts';
import css from './picker.css?inline';
import { create } from './shadow.ts';

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity };

interface Choice {
  /** Null for the page itself. */
  post: Element | null;
  detection: Detection;
  title: string;
  detail: string;
}

export interface Picker {
  /** Takes the picker away with no answer. */
  close(): void;
}

function choicesOn(page: Page): Choice[] {
  const choices = postsOn(page).flatMap((post): Choice[] => {
    const author = authorOf(page, post);
    if (!author) return [];
    const detail = [displayNameOf(page, post), excerptOf(page, post)].filter(Boolean).join(': ');
    return [{ post, detection: detectPost(page, post), title: author.handle, detail }];
  });
  const detection = detectPage(page);
  const { author } = detection;
  if (!author || choices.some(({ title }) => title === author)) return choices;
  const handle = typeof author === 'string' ? author : null;
  const label = t('inpagePickPage');
  return [{ post: null, detection, title: handle ?? label, detail: handle ? label : page.url.host }, ...choices];
}

/** A frame drawn over one post, with its author's handle. The post itself is not touched. */
function createOutline(): { element: HTMLElement; show(post: Element | null, handle: string): void; follow(): void } {
  const label = create('span');
  const element = create('div', { class: 'outline', 'aria-hidden': 'true', hidden: '' }, label);
  let outlined: Element | null = null;
  function follow(): void {
    element.hidden = !outlined;
    if (!outlined) return;
    const { left, top, width, height } = outlined.getBoundingClientRect();
    Object.assign(element.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  }
  function show(post: Element | null, handle: string): void {
    outlined = post;
    label.textContent = handle;
    follow();
  }
  return { element, show, follow };
}

/** Lets the user say which post they meant, on the page or from a list. Null if there is nobody to offer. */
export function openPicker(
  page: Page,
  likely: Element | null,
  done: (picked: Detection | null) => void,
): Picker | null {
  const choices = choicesOn(page);
  if (choices.length === 0) return null;
  const panel = openPanel('palisade-picker', css, () => finish(null));
  const outline = createOutline();

  function finish(picked: Detection | null): void {
    if (panel.signal.aborted) return;
    panel.close();
    done(picked);
  }

  const buttons = choices.map(({ post, detection, title, detail }) => {
    const content = [create('span', { class: 'handle' }, title), create('span', { class: 'excerpt' }, detail)];
    const button = createBlockingButton({ class: 'choice', tabindex: '-1' }, content, () => finish(detection));
    button.addEventListener('pointerenter', () => outline.show(post, title));
    button.addEventListener('focus', () => outline.show(post, title));
    return button;
  });

  let current = 0;
  function moveTo(index: number): void {
    buttons[current]?.setAttribute('tabindex', '-1');
    current = Math.max(0, Math.min(index, buttons.length - 1));
    const button = buttons[current];
    button?.setAttribute('tabindex', '0');
    if (button) giveFocus(button, {});
  }

  const list = create('div', { class: 'choices', role: 'group', 'aria-labelledby': 'title' }, ...buttons);
  list.addEventListener('keydown', (event) => {
    const step = STEPS[event.key];
    if (step === undefined || !event.isTrusted) return;
    event.preventDefault();
    event.stopPropagation();
    moveTo(current + step);
    choices[current]?.post?.scrollIntoView?.({ block: 'nearest' });
  });

  function postUnder(event: MouseEvent): { post: Element; handle: string } | null {
    const { target } = event;
    const post = target instanceof Element && target !== panel.host ? postAround(page, target) : null;
    const author = post && authorOf(page, post);
    return author ? { post, handle: author.handle } : null;
  }

  function onPointerOver(event: PointerEvent): void {
    const under = postUnder(event);
    if (event.target !== panel.host) outline.show(under?.post ?? null, under?.handle ?? '');
  }

  /** A click anywhere else ends the pick, so that a forgotten picker cannot turn a later click into a block. */
  function onClick(event: MouseEvent): void {
    if (!event.isTrusted || event.target === panel.host || event.button !== 0) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // Enter on one of the page's own controls also clicks, with no post outlined.
    const under = event.detail > 0 ? postUnder(event) : null;
    finish(under && detectPost(page, under.post));
  }

  const listening = { capture: true, signal: panel.signal };
  window.addEventListener('click', onClick, listening);
  window.addEventListener('pointerover', onPointerOver, listening);
  window.addEventListener('popstate', () => finish(null), listening);
  for (const type of ['scroll', 'resize']) window.addEventListener(type, outline.follow, listening);

  const cancel = createButton({ class: 'plain cancel' }, [t('inpagePickCancel')], () => finish(null));
  panel.layer.append(
    outline.element,
    create(
      'div',
      { class: 'card picker', role: 'dialog', 'aria-labelledby': 'title', 'aria-describedby': 'hint' },
      create('p', { class: 'brand' }, t('extensionName')),
      create('p', { id: 'title', class: 'title' }, t('inpagePickTitle')),
      create('div', { id: 'hint', class: 'lines' }, create('p', {}, t('inpagePickHint'))),
      list,
      create('div', { class: 'buttons' }, cancel),
    ),
  );
  const suggested = choices.findIndex(({ post }) => post !== null && post === likely);
  moveTo(suggested >= 0 ? suggested : choices.findIndex(({ post }) => post && isOnScreen(post)));
  return { close: panel.close };
}
