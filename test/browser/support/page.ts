import type { ElementHandle, Page, Protocol } from 'puppeteer-core';
import { until } from './until.ts';

type Scope = Page | ElementHandle;

const CONTROLS = 'button, a[href], input, select, textarea, summary, [role], [tabindex]';
const AIMS = 4;

/** Runs in the page. The rendered text of a document or shadow root, and of the open shadow roots within. */
function renderedText(this: Document | ShadowRoot): string {
  const read = (root: Document | ShadowRoot): string[] => [
    ...Array.from(root.children, visibleText),
    ...Array.from(root.querySelectorAll('*')).flatMap(({ shadowRoot }) => (shadowRoot ? read(shadowRoot) : [])),
  ];
  const visibleText = (element: Element): string =>
    // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count
    getComputedStyle(element).display === 'none' ? '' : ((element as HTMLElement).innerText ?? '');
  return read(this).join(' ');
}

function closedRoots(node: Protocol.DOM.Node): Protocol.DOM.Node[] {
  const within = [...(node.children ?? []), ...(node.shadowRoots ?? [])].flatMap(closedRoots);
  return node.shadowRootType === 'closed' ? [node, ...within] : within;
}

/** A page's scripts cannot see into closed shadow roots; Chromium's debugger can. */
async function textOfClosedRoots(page: Page): Promise<string[]> {
  if (!page.url().startsWith('http') || !isChromium(page)) return [];
  const debug = await page.createCDPSession();
  try {
    const { root } = await debug.send('DOM.getDocument', { depth: -1, pierce: true });
    const texts = closedRoots(root).map(async ({ backendNodeId }) => {
      const { objectId } = (await debug.send('DOM.resolveNode', { backendNodeId })).object;
      const { result } = await debug.send('Runtime.callFunctionOn', {
        objectId,
        functionDeclaration: String(renderedText),
      });
      return String(result.value);
    });
    return await Promise.all(texts);
  } finally {
    await debug.detach();
  }
}

export function isChromium(page: Page): boolean {
  return page.browser().process()?.spawnargs.includes('--remote-debugging-pipe') ?? false;
}

/** All the text on screen, shadow roots included, with single spaces. */
export async function textOf(page: Page): Promise<string> {
  const open = await page.evaluate(`(${renderedText}).call(document)`);
  return [open, ...(await textOfClosedRoots(page))].join(' ').replace(/\s+/g, ' ').trim();
}

async function waitUntilShown(page: Page, wanted: string | RegExp, shown: boolean, timeout?: number): Promise<void> {
  let text = '';
  await until(
    () => `"${wanted}" to ${shown ? 'appear' : 'go'}. The page says: ${text.slice(0, 1500)}`,
    async () => {
      text = await textOf(page);
      return (typeof wanted === 'string' ? text.includes(wanted) : text.search(wanted) !== -1) === shown;
    },
    timeout,
  );
}

export function waitForText(page: Page, text: string | RegExp, timeout?: number): Promise<void> {
  return waitUntilShown(page, text, true, timeout);
}

export function waitForNoText(page: Page, text: string | RegExp, timeout?: number): Promise<void> {
  return waitUntilShown(page, text, false, timeout);
}

/** Waits for an enabled control with exactly this accessible name, in a page or within an element. */
export async function find(scope: Scope, name: string, role?: string): Promise<ElementHandle> {
  const quote = name.includes('"') ? "'" : '"';
  const selector = `aria/[name=${quote}${name}${quote}]${role ? `[role="${role}"]` : ''}`;
  const isUsable = (node: Node, controls: string): boolean =>
    node instanceof Element && node.matches(controls) && !node.matches(':disabled') && node.checkVisibility();
  try {
    return await until(`an enabled ${role ?? 'control'} named "${name}"`, async () => {
      for (const match of await scope.$$(selector)) if (await match.evaluate(isUsable, CONTROLS)) return match;
      return undefined;
    });
  } catch (error) {
    const text = await textOf('frame' in scope ? scope.frame.page() : scope).catch(() => '(it has closed)');
    throw new Error(`${(error as Error).message}. The page says: ${text.slice(0, 1500)}`, { cause: error });
  }
}

/** Runs in the page. Swallows a press that lands beside `control`. What it gives ends that, and says if one did. */
function watchAim(control: Element): () => boolean {
  const watching = new AbortController();
  let hasMissed = false;
  const check = (event: Event): void => {
    if (!event.isTrusted) return;
    hasMissed ||= !control.contains(event.target as Node);
    if (hasMissed) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else if (event.type === 'click') watching.abort();
  };
  for (const type of ['mousedown', 'mouseup', 'click'])
    addEventListener(type, check, { capture: true, signal: watching.signal });
  return () => {
    watching.abort();
    return hasMissed;
  };
}

/** A trusted click, as from the mouse. The manager's cards move as work goes on, so there a miss is aimed again. */
export async function click(scope: Scope, name: string, role?: string): Promise<void> {
  const page = 'frame' in scope ? scope.frame.page() : scope;
  if (!page.url().includes('/options.html')) return (await find(scope, name, role)).click();
  for (let tries = 0; tries < AIMS; tries += 1) {
    const control = await find(scope, name, role);
    const stopWatching = await control.evaluateHandle(watchAim);
    const failure = await control.click().catch((error: unknown) => error);
    // A click that lands may close the page.
    const hasMissed = await stopWatching.evaluate((stop) => stop()).catch(() => false);
    if (failure && !/detached|not clickable/.test(String(failure))) throw failure;
    if (!failure && !hasMissed) return;
  }
  throw new Error(`"${name}" moved away or was covered at each of ${AIMS} clicks`);
}

/** Replaces the text of the field with this label, by typing. */
export async function fill(scope: Scope, label: string, text: string): Promise<void> {
  const field = await find(scope, label);
  await field.focus();
  await field.evaluate((element) => (element as HTMLInputElement).select());
  await field.press('Backspace');
  await field.type(text);
}

/** How many records one of the extension's stores holds. Reading them all out of the browser would be slow. */
export function countOf(page: Page, store: string): Promise<number> {
  return page.evaluate(async (name) => {
    const done = <Result>(request: IDBRequest<Result>): Promise<Result> =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const db = await done(indexedDB.open('palisade'));
    const count = await done(db.transaction(name).objectStore(name).count());
    db.close();
    return count;
  }, store);
}
