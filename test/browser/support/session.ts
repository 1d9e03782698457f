import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, ElementHandle, Page } from 'puppeteer-core';
import { Display } from './display.ts';
import { click, fill, textOf } from './page.ts';
import { until } from './until.ts';

export interface SessionOptions {
  /** Runs in a window on a virtual display, as `contextMenu` and `pressKeys` need. */
  headed?: boolean;
}

export const VIEWPORT = { width: 1200, height: 800 };

/** One browser profile with the extension in it, kept off every network but loopback. */
export abstract class Session {
  browser!: Browser;
  /** `chrome-extension://…` or `moz-extension://…` */
  origin = '';
  /** Uncaught errors in pages, and in Chromium the background's too. A test ends by expecting none. */
  readonly errors: string[] = [];
  protected profile = '';
  protected display?: Display;
  readonly #watched = new WeakSet<Page>();

  /** Starts the browser on `profile`, installs the extension, and sets `browser` and `origin`. */
  protected abstract launch(): Promise<void>;
  protected abstract openExtensionPage(address: string): Promise<Page>;

  async start(build: string, { headed = false }: SessionOptions): Promise<this> {
    if (!existsSync(join(build, 'manifest.json'))) throw new Error(`There is no build in ${build}. Run: npm run build`);
    this.profile = await mkdtemp(join(tmpdir(), 'palisade-profile-'));
    try {
      if (headed) this.display = await Display.start();
      await this.launch();
      // The first-run tab would otherwise take the focus in the middle of a test.
      await this.waitForPage(`${this.origin}/options.html`);
    } catch (error) {
      await this.close();
      throw error;
    }
    return this;
  }

  get isHeaded(): boolean {
    return this.display !== undefined;
  }

  /** Quits and starts again on the same profile. The extension keeps its id and its database; pages are gone. */
  async restart(): Promise<void> {
    await this.browser.close();
    await this.launch();
  }

  async close(): Promise<void> {
    if (this.browser?.connected) await this.browser.close();
    this.display?.stop();
    await rm(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  protected watch(page: Page): Page {
    if (!this.#watched.has(page)) page.on('pageerror', (error) => this.errors.push(`${page.url()}: ${error}`));
    this.#watched.add(page);
    return page;
  }

  /** Waits for a tab or window that something else opened, such as the consent page. */
  async waitForPage(address: string, timeout?: number): Promise<Page> {
    // Firefox gives about:blank as the URL of extension pages.
    const shows = async (page: Page): Promise<boolean> =>
      (await page.evaluate(() => location.href).catch(() => '')).includes(address);
    const page = await until(
      `a page at ${address}`,
      async () => {
        for (const each of await this.browser.pages()) if (await shows(each)) return each;
        return undefined;
      },
      timeout,
    );
    return this.watch(page);
  }

  async openPage(address: string): Promise<Page> {
    const page = this.watch(await this.browser.newPage());
    await page.goto(address);
    return page;
  }

  /** `route` is as in the address: `#/domains`. */
  openManager(route = '#/connections'): Promise<Page> {
    return this.openExtensionPage(`${this.origin}/options.html${route}`);
  }

  /** Adds a connection through the form, and returns the manager's tab. */
  async connect(server: string, token: string): Promise<Page> {
    const page = await this.openManager('#/connections');
    await fill(page, 'Server', server);
    await fill(page, 'Access token', token);
    const count = (): Promise<number> => page.$$eval('article.connection', (all) => all.length);
    const before = await count();
    await click(page, 'Connect with token');
    await until('the connection', async () => (await count()) > before).catch(async (error: Error) => {
      throw new Error(`${error.message}. The page says: ${await textOf(page)}`);
    });
    return page;
  }

  protected realInput(): Display {
    if (!this.display) throw new Error('The real mouse and keyboard need a browser launched with { headed: true }.');
    return this.display;
  }

  /** Brings the page forward and moves the real mouse to a point in it. */
  async #pointAt(page: Page, point: { x: number; y: number }): Promise<Display> {
    const display = this.realInput();
    const corner = await page.evaluate(() => ({
      x: (window as { mozInnerScreenX?: number }).mozInnerScreenX ?? screenX + (outerWidth - innerWidth) / 2,
      y:
        (window as { mozInnerScreenY?: number }).mozInnerScreenY ??
        screenY + outerHeight - innerHeight - (outerWidth - innerWidth) / 2,
    }));
    await this.focusWindowAt(display, Math.round(corner.x + point.x), Math.round(corner.y + point.y));
    return display;
  }

  protected focusWindowAt(display: Display, x: number, y: number): Promise<void> {
    return display.focusWindowAt(x, y);
  }

  /** Right-clicks the first text of an element, or its middle if it has none, and picks one of `MENU_ITEMS`. */
  async contextMenu(page: Page, on: string | ElementHandle, item: number): Promise<void> {
    await page.bringToFront();
    const element = typeof on === 'string' ? await until(on, () => page.$(on)) : on;
    const point = await element.evaluate(async (node) => {
      node.scrollIntoView({ block: 'center', behavior: 'instant' });
      await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
      const texts = document.createTreeWalker(node, NodeFilter.SHOW_TEXT, (text) => (text.textContent?.trim() ? 1 : 3));
      const range = document.createRange();
      range.selectNode(texts.nextNode() ?? node);
      const box = range.getClientRects()[0] ?? node.getBoundingClientRect();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    });
    // A call into the page passes through the browser's main thread, behind the keys and clicks already sent to it.
    const caughtUp = (): Promise<unknown> => page.evaluate(() => undefined).then(() => page.evaluate(() => undefined));
    await (await this.#pointAt(page, point)).pickFromContextMenu(item, caughtUp);
  }

  /** Presses real keys, which alone trigger the extension's commands. In xdotool's spelling: `alt+shift+k`. */
  async pressKeys(page: Page, keys: string): Promise<void> {
    await page.bringToFront();
    const display = await this.#pointAt(page, { x: 2, y: 2 });
    await until('the page to have the keyboard', () => page.evaluate(() => document.hasFocus()));
    await display.xdotool('key', keys);
  }

  /** Moves or clicks the real mouse, in xdotool's words, for what lies outside any page. */
  async realMouse(...command: (string | number)[]): Promise<void> {
    await this.realInput().xdotool(...command);
  }
}
