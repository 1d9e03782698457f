import type { ElementHandle, Page } from 'puppeteer-core';
import { until } from './until.ts';

type Scope = Page | ElementHandle;

const CONTROLS = 'button, a[href], input, select, textarea, summary, [role], [tabindex]';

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

/** All the text on screen, shadow roots included, with single spaces. */
export async function textOf(page: Page): Promise<string> {
  return String(await page.evaluate(`(${renderedText}).call(document)`))
    .replace(/\s+/g, ' ')
    .trim();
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

/** One trusted click, as from the mouse. If the control moves meanwhile the click misses, as a person's would. */
export async function click(scope: Scope, name: string, role?: string): Promise<void> {
  await (await find(scope, name, role)).click();
}

/** For a button that closes its own window, as on the consent page. */
export async function clickToClose(page: Page, name: string): Promise<void> {
  const closed = new Promise((resolve) => page.once('close', resolve));
  // The window can close before the browser has answered the click.
  const clicking = click(page, name).catch((error: Error) => {
    if (!/closed|detached/i.test(error.message)) throw error;
  });
  await Promise.all([closed, clicking]);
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
