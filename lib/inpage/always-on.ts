import { closest, matches } from '../page/dom.ts';
import { isOrdinary, openPage } from '../page/page.ts';
import { authorOf, bylinesIn, isNotice, postAround } from '../page/posts.ts';
import type { Page } from '../page/site.ts';
import { createCovers } from './covers.ts';
import { type Controls, createControls, MARKED, PAGE_CSS } from './post-controls.ts';
import { adoptStyle, dropStyle } from './shadow.ts';

/** Work is done in slices, each short enough that the layout after it stays short too. */
const SLICE_MS = 8;
const MAX_CHANGES_PER_SLICE = 25;
const FRAME_MS = 16;
/** Busy pages with no sign of fediverse software are looked at less often. */
const ORDINARY_DELAY_MS = 400;

const WATCHED: MutationObserverInit = {
  childList: true,
  subtree: true,
  characterData: true,
  attributeFilter: ['href', 'title', 'data-status-by', 'data-testid'],
};

export interface AlwaysOn {
  /** Starts or, if started, asks again what is blocked. */
  turnOn(): void;
  turnOff(): void;
  /** Cleans up at once, for good. */
  destroy(): void;
}

interface Hooks {
  block(handle: string): void;
  /** False once the extension has been reloaded or removed. */
  isAlive(): boolean;
}

/** Gives each post a Block button and folds those of blocked authors. Only a change to the page wakes it. */
export function createAlwaysOn(hooks: Hooks): AlwaysOn {
  const posts = new Map<Element, { handle: string; controls?: Controls }>();
  /** Parts of the page that may hold new posts. */
  const added = new Set<Element>();
  /** Elements whose enclosing post is to be read again. */
  const touched = new Set<Element>();
  const observer = new MutationObserver(onMutations);
  const covers = createCovers(revisit, hooks.isAlive);
  let page: Page | null = null;
  let hasPageChanged = true;
  let isScheduled = false;
  let isOn = false;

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

  function revisit(handles: Set<string>): void {
    for (const [post, { handle }] of posts) if (handles.has(handle)) touched.add(post);
    schedule();
  }

  function forget(post: Element): void {
    posts.get(post)?.controls?.remove();
    posts.delete(post);
  }

  /** An app may draw itself late, or move to another address, and either can change what its posts say. */
  function takeStock(): void {
    hasPageChanged = false;
    for (const post of posts.keys()) if (!post.isConnected) forget(post);
    if (page?.url.href === location.href && !isOrdinary(page)) return;
    const before = page;
    page = openPage(document, location.href);
    if (page?.site === before?.site && page?.home?.domain === before?.home?.domain) return;
    added.add(document.documentElement);
    for (const post of posts.keys()) touched.add(post);
  }

  function handleOf(post: Element): string | undefined {
    if (!isOn || !page || !post.isConnected || postAround(page, post) !== post) return undefined;
    return isNotice(page, post) || matches(post, 'iframe') ? undefined : authorOf(page, post)?.handle;
  }

  function onBlock(post: Element, handle: string): void {
    // The element may have been given to another post since the button was drawn.
    if (handleOf(post) === handle) hooks.block(handle);
  }

  /** Returns whether it changed the page. */
  function visit(post: Element): boolean {
    const handle = handleOf(post);
    const cover = handle === undefined ? undefined : covers.of(handle);
    const old = posts.get(post)?.controls;
    if (old && old.handle === handle && old.cover === cover) {
      old.attach();
      return false;
    }
    const hadFocus = old?.hasFocus();
    forget(post);
    if (handle === undefined) return old !== undefined;
    const controls = cover === undefined ? undefined : createControls(post, handle, cover, () => onBlock(post, handle));
    posts.set(post, { handle, controls });
    controls?.attach();
    if (hadFocus && cover && old?.handle === handle) controls?.focus();
    return controls !== undefined;
  }

  function workSlice(current: Page): void {
    const deadline = performance.now() + SLICE_MS;
    for (const root of added) {
      added.delete(root);
      if (!root.isConnected) continue;
      if (matches(root, current.site.posts?.byline)) touched.add(root);
      for (const byline of bylinesIn(current, root)) touched.add(byline);
      if (performance.now() > deadline) return;
    }
    let changes = 0;
    for (const element of touched) {
      touched.delete(element);
      for (const post of new Set([
        postAround(current, element),
        posts.has(element) ? element : closest(element, MARKED),
      ])) {
        if (post && visit(post)) changes += 1;
      }
      if (changes >= MAX_CHANGES_PER_SLICE || performance.now() > deadline) return;
    }
  }

  function work(): void {
    isScheduled = false;
    if (!hooks.isAlive()) return;
    if (isOn && hasPageChanged) takeStock();
    if (page) workSlice(page);
    if (posts.size > 0) adoptStyle(document, PAGE_CSS);
    else dropStyle(document, PAGE_CSS);
    // These record only the changes just made here.
    observer.takeRecords();
    if (isOn) covers.ask();
    if (page && added.size + touched.size > 0) schedule(FRAME_MS);
  }

  function turnOn(): void {
    covers.renew(new Set(Array.from(posts.values(), ({ handle }) => handle)));
    if (isOn) return;
    isOn = true;
    hasPageChanged = true;
    added.add(document.documentElement);
    observer.observe(document, WATCHED);
    schedule();
  }

  function turnOff(): void {
    if (!isOn) return;
    isOn = false;
    observer.disconnect();
    added.clear();
    for (const post of posts.keys()) touched.add(post);
    schedule();
  }

  function destroy(): void {
    observer.disconnect();
    for (const post of posts.keys()) forget(post);
    dropStyle(document, PAGE_CSS);
  }

  return { turnOn, turnOff, destroy };
}
