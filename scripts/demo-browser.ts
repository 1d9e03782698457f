import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { chromiumOptions } from './browsers.ts';
import { buildDir } from './programs.ts';

/** What chrome://extensions can do that a user would do there by hand. */
declare const chrome: {
  developerPrivate: {
    updateExtensionConfiguration(change: { extensionId: string; pinnedToToolbar: true }): Promise<void>;
  };
};

/** Opens Chromium on a temporary profile, which puppeteer deletes when the browser closes. */
export function launchDemoBrowser(executablePath: string): Promise<Browser> {
  return puppeteer.launch({
    ...chromiumOptions(executablePath, ['--window-size=1200,860', '--no-default-browser-check']),
    headless: false,
    defaultViewport: null,
    ignoreDefaultArgs: ['--enable-automation'],
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  });
}

async function pinToToolbar(tab: Page, id: string): Promise<void> {
  try {
    await tab.goto('chrome://extensions');
    await tab.evaluate(
      (extensionId) => chrome.developerPrivate.updateExtensionConfiguration({ extensionId, pinnedToToolbar: true }),
      id,
    );
  } catch {
    console.log('Palisade is not pinned: find it under the puzzle piece in the toolbar.');
  }
}

/** The tab that the extension opens for itself on install, or else a new one. */
async function managerTab(browser: Browser, address: string): Promise<Page> {
  const opened = browser.waitForTarget((target) => target.url().startsWith(address), { timeout: 10_000 });
  return opened.then(
    (target) => target.asPage(),
    () => browser.newPage(),
  );
}

/** Loads the extension, with the mock's front page in the first tab and the sign-in form, filled in, in the second. */
export async function showDemo(browser: Browser, mockUrl: string): Promise<void> {
  const front = (await browser.pages())[0] ?? (await browser.newPage());
  const { id } = await browser.installExtension(buildDir('chrome'));
  const address = `chrome-extension://${id}/options.html`;
  const manager = await managerTab(browser, address);
  await pinToToolbar(front, id);
  await front.goto(mockUrl);
  await manager.goto(`${address}#/connections?server=${encodeURIComponent(mockUrl)}`);
  await manager.reload();
  await front.bringToFront();
}
