import type { Cover } from '../messages.ts';
import { closest, matches } from '../page/dom.ts';
import { isOrdinary, openPage } from '../page/page.ts';
import { remember } from '../page/people.ts';
import { bylinesIn, isBehind, isCard, isConversation, peopleIn, postAround } from '../page/posts.ts';
import type { Page } from '../page/site.ts';
import { createCovers } from './covers.ts';
import { type Place, placeOf } from './place.ts';
import { type Controls, createBlockButton, createFold, foldWords, MARKED, pageCss } from './post-controls.ts';
import { createRowWidths } from './row-widths.ts';
import { adoptStyle, dropStyle } from './shadow.ts';

/** Busy pages with no sign of fediverse software are looked at less often. */
const ORDINARY_DELAY_MS = 400;

const WATCHED: MutationObserverInit = {
  childList: true,
  subtree: true,
  characterData: true,
  attributeFilter: ['href', 'title', 'data-status-by', 'data-testid'],
};

export interface Watcher {
  /** Starts or, if started, asks again what is blocked. Without buttons it only folds. */
  turnOn(withButtons: boolean): void;
  turnOff(): void;
  /** Cleans up at once, for good. */
  destroy(): void;
}

interface Hooks {
  check(handles: string[]): Promise<Cover[]>;
  /** A post's button was pressed. A conversation can have several handles. */
  block(handles: string[], post: Element): void;
  /** False once the extension has been reloaded or removed. */
  isAlive(): boolean;
}

/** What a post should have: the words of its fold, or the handles that its button offers. */
type Look = { fold: string } | { button: string[] } | null;

/** Folds the posts of blocked and muted authors, and gives the others a Block button. Only a change to the page wakes it. */
export function createWatcher(hooks: Hooks): Watcher {
  const posts = new Map<Element, { handles: string[]; look: string; controls?: Controls }>();
  /** Parts of the page that may hold new posts. */
  const added = new Set<Element>();
  /** Elements whose enclosing post is to be read again. */
  const touched = new Set<Element>();
  const observer = new MutationObserver(onMutations);
  const covers = createCovers(hooks.check, revisit, hooks.isAlive);
  const rows = createRowWidths((row) => {
    touched.add(row);
    schedule();
  });
  let page: Page | null = null;
  let hasPageChanged = true;
  let isScheduled = false;
  let isOn = false;
  let hasButtons = false;

  function schedule(delay = 0): void {
    if (!isScheduled) setTimeout(work, delay);
    isScheduled = true;
  }

  function onMutations(records: MutationRecord[]): void {
    for (const { target, addedNodes } of records) {
      const element = target instanceof Element ? target : target.parentElement;
      if (element) touched.add(element);
      for (const node of addedNodes) if (node instanceof Element) added.add(node);
    }
    hasPageChanged = true;
    schedule(page && isOrdinary(page) ? ORDINARY_DELAY_MS : 0);
  }

  function revisit(changed: Set<string>): void {
    for (const [post, { handles }] of posts) if (handles.some((handle) => changed.has(handle))) touched.add(post);
    schedule();
  }

  function forget(post: Element): void {
    posts.get(post)?.controls?.remove();
    posts.delete(post);
  }

  /** An app may draw itself late, or move to another address, and either can change what its posts say. */
  function reopenPage(): void {
    hasPageChanged = false;
    for (const post of posts.keys()) if (!post.isConnected) forget(post);
    rows.forgetRemoved();
    if (page?.url.href === location.href && !isOrdinary(page)) return;
    const before = page;
    page = openPage(document, location.href);
    if (page?.site === before?.site && page?.home?.domain === before?.home?.domain) return;
    dropStyle(document, pageCss(before));
    added.add(document.documentElement);
    for (const post of posts.keys()) touched.add(post);
  }

  function handlesOf(post: Element): string[] {
    if (!isOn || !page || !post.isConnected || postAround(page, post) !== post) return [];
    return isCard(page, post) || matches(post, 'iframe') ? [] : peopleIn(page, post).map(({ handle }) => handle);
  }

  function lookOf(current: Page, post: Element, handles: string[]): Look {
    const answers = handles.map((handle) => ({ handle, cover: covers.of(handle) }));
    for (const { handle, cover } of answers) {
      if (cover && cover !== 'own') return { fold: foldWords(handle, cover, isConversation(current, post)) };
    }
    if (!hasButtons || answers.some(({ cover }) => cover === undefined)) return null;
    const others = answers.flatMap(({ handle, cover }) => (cover === 'own' ? [] : handle));
    return others.length > 0 ? { button: others } : null;
  }

  function controlsFor(post: Element, look: Look): Controls | undefined {
    if (!look) return undefined;
    if ('fold' in look) return createFold(post, look.fold);
    return createBlockButton(post, look.button, () => {
      // The element may have been given to another post since the button was drawn.
      const present = handlesOf(post);
      if (look.button.every((handle) => present.includes(handle))) hooks.block(look.button, post);
    });
  }

  function visit(current: Page, post: Element): void {
    const handles = handlesOf(post);
    const wanted = lookOf(current, post, handles);
    const look = JSON.stringify([handles, wanted]);
    const old = posts.get(post);
    const place = (): Place => placeOf(current, post, rows.hasRoom);
    if (old?.look === look) {
      old.controls?.attach(place);
      return;
    }
    const isSame = old?.handles.join() === handles.join();
    const keepsFocus = isSame && old.controls?.hasFocus() && wanted !== null && 'fold' in wanted;
    forget(post);
    if (handles.length === 0) return;
    if (!isSame && !isBehind(current, post)) for (const handle of handles) remember(current, handle);
    const controls = controlsFor(post, wanted);
    posts.set(post, { handles, look, controls });
    controls?.attach(place);
    if (keepsFocus) controls?.focus();
  }

  function visitChanged(current: Page): void {
    for (const root of added) {
      if (!root.isConnected) continue;
      if (matches(root, current.site.posts?.byline)) touched.add(root);
      for (const byline of bylinesIn(current, root)) touched.add(byline);
    }
    for (const element of touched) {
      const marked = posts.has(element) ? element : closest(element, MARKED);
      for (const post of new Set([postAround(current, element), marked])) if (post) visit(current, post);
    }
    added.clear();
    touched.clear();
  }

  function work(): void {
    isScheduled = false;
    if (!hooks.isAlive()) return;
    if (isOn && hasPageChanged) reopenPage();
    if (page) visitChanged(page);
    if (posts.size > 0) adoptStyle(document, pageCss(page));
    else dropStyle(document, pageCss(page));
    // These record only the changes just made here.
    observer.takeRecords();
    if (isOn) covers.ask();
  }

  function turnOn(withButtons: boolean): void {
    covers.renew(new Set([...posts.values()].flatMap(({ handles }) => handles)));
    if (isOn && hasButtons === withButtons) return;
    isOn = true;
    hasButtons = withButtons;
    hasPageChanged = true;
    added.add(document.documentElement);
    observer.observe(document, WATCHED);
    schedule();
  }

  function turnOff(): void {
    if (!isOn) return;
    isOn = false;
    observer.disconnect();
    rows.forgetAll();
    added.clear();
    for (const post of posts.keys()) touched.add(post);
    schedule();
  }

  function destroy(): void {
    observer.disconnect();
    rows.forgetAll();
    for (const post of posts.keys()) forget(post);
    dropStyle(document, pageCss(page));
  }

  return { turnOn, turnOff, destroy };
}
