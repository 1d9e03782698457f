import type { LocateRequest } from '../messages.ts';
import { closest } from '../page/dom.ts';
import { MODAL } from '../page/overlay.ts';
import { overlayOf } from '../page/page.ts';
import { detectAround, isSubjectsOwn } from '../page/pointer.ts';
import { postAround } from '../page/posts.ts';
import type { Page } from '../page/site.ts';
import type { Detection } from '../page/types.ts';
import { type StringKey, t } from '../ui/strings.ts';
import { createBlockingButton, createButton, giveFocus } from './button.ts';
import { isOnScreen } from './caret.ts';
import { type Choice, choicesIn, choicesOn } from './choices.ts';
import { openPanel, type Panel } from './panel.ts';
import css from './picker.css?inline';
import { create } from './shadow.ts';

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity };

/** Why the user is asked. */
export interface Doubt {
  page: Page;
  /** What was most likely clicked. */
  likely: Element | null;
  /** After a click on a mention: its writer, then whom it names. */
  mention?: Choice[];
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

/** The line to start on: the post nearest the click, or the person whose card or part of the page was clicked. */
function suggestion(page: Page, choices: Choice[], clicked: Element | null): number {
  const post = clicked && postAround(page, clicked);
  const author = clicked && (post || isSubjectsOwn(page, clicked)) ? detectAround(page, clicked).author : null;
  const tests = [
    (choice: Choice) => post && choice.post === post,
    (choice: Choice) => author && choice.detection.author === author,
    (choice: Choice) => choice.post && isOnScreen(choice.post),
  ];
  return tests.map((test) => choices.findIndex(test)).find((index) => index >= 0) ?? 0;
}

function hintFor({ mention }: Doubt, isAmongFew: boolean, hasPosts: boolean, isNameless: boolean): StringKey {
  if (isNameless) return 'inpagePickNamelessHint';
  if (mention) return 'inpagePickMentionHint';
  if (isAmongFew) return 'inpagePickParticipantHint';
  return hasPosts ? 'inpagePickHint' : 'inpagePickNoPostHint';
}

/**
 * Lets the user say whom they meant, on the page or from a list. After a click in a conversation or on a mention,
 * the list is of those people alone. Null if there is nobody to offer. Closing the panel takes the picker away with no
 * answer.
 */
export function openPicker(
  doubt: Doubt,
  { wants = 'author', onlySaves }: Pick<LocateRequest, 'wants' | 'onlySaves'>,
  done: (picked: Detection | null) => void,
): Panel | null {
  const { page, likely: clicked, mention } = doubt;
  const clickedPost = clicked && postAround(page, clicked);
  const participants = clickedPost ? choicesIn(page, clickedPost, wants) : [];
  const few = mention ?? (participants.length > 1 ? participants : null);
  const overlay = overlayOf(page);
  const choices = few ?? choicesOn(page, wants, overlay);
  if (choices.length === 0) return null;
  const panel = openPanel('palisade-picker', css, () => finish(null), overlay && closest(overlay, MODAL));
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

  function choiceUnder({ target }: MouseEvent): Choice | null {
    const post = target instanceof Element && target !== panel.host ? postAround(page, target) : null;
    const [choice = null, ...others] = post && !few ? choicesIn(page, post, wants) : [];
    return others.length === 0 ? choice : null;
  }

  function onPointerOver(event: PointerEvent): void {
    const under = choiceUnder(event);
    if (event.target !== panel.host) outline.show(under?.post ?? null, under?.title ?? '');
  }

  /** A click anywhere else ends the pick, so that a forgotten picker cannot turn a later click into a block. */
  function onClick(event: MouseEvent): void {
    if (!event.isTrusted || event.target === panel.host || event.button !== 0) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // Enter on one of the page's own controls also clicks, with no post outlined.
    const under = event.detail > 0 ? choiceUnder(event) : null;
    finish(under?.detection ?? null);
  }

  const listening = { capture: true, signal: panel.signal };
  window.addEventListener('click', onClick, listening);
  window.addEventListener('pointerover', onPointerOver, listening);
  window.addEventListener('popstate', () => finish(null), listening);
  for (const type of ['scroll', 'resize']) window.addEventListener(type, outline.follow, listening);

  const hasPosts = choices.some(({ post }) => post !== null);
  const title = t(few || !hasPosts ? 'inpagePickParticipant' : 'inpagePickTitle');
  // A mention's only line is the person mentioned when its writer is unknown.
  const isNameless = mention ? mention.length === 1 : clickedPost !== null && participants.length === 0;
  const hint = t(onlySaves ? 'inpagePickSaveHint' : hintFor(doubt, few !== null, hasPosts, isNameless));
  const cancel = createButton({ class: 'plain cancel' }, [t('inpagePickCancel')], () => finish(null));
  panel.layer.append(
    outline.element,
    create(
      'div',
      { class: 'card picker', role: 'dialog', 'aria-labelledby': 'title', 'aria-describedby': 'hint' },
      create('p', { class: 'brand' }, t('extensionName')),
      create('p', { id: 'title', class: 'title' }, title),
      create('div', { id: 'hint', class: 'lines' }, create('p', {}, hint)),
      list,
      create('div', { class: 'buttons' }, cancel),
    ),
  );
  moveTo(mention ? 0 : suggestion(page, choices, clicked));
  // Whoever was clicked may not be in the list, so Enter must not take someone else.
  if (isNameless) giveFocus(cancel);
  return panel;
}
