import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer, { type Extension, type Page, type Target, type WebWorker } from 'puppeteer-core';
import { chromiumOptions, findChromium } from '../../../scripts/browsers.ts';
import { buildDir } from '../../../scripts/programs.ts';
import { CHROMIUM, howToInstall } from '../../../scripts/system-packages.ts';
import { SCREEN } from './display.ts';
import { Session, type SessionOptions, VIEWPORT } from './session.ts';
import { PATIENCE_MS, until } from './until.ts';

/** The parts of chrome://extensions and of the extension's pages that are used here. */
declare const chrome: {
  developerPrivate: {
    addHostPermission(id: string, pattern: string): Promise<void>;
    updateProfileConfiguration(settings: { inDeveloperMode: boolean }): Promise<void>;
  };
  permissions: { request(wanted: { origins: string[] }): Promise<boolean> };
};

export interface ChromiumOptions extends SessionOptions {
  /** Made-up hosts and the loopback port that serves each: `{ '*.example': 4000 }`. `*.localhost` needs none. */
  hosts?: Record<string, number>;
  allowsPrivateWindows?: boolean;
  /** The extension's folder, if it is not the shipped build. */
  build?: string;
}

export class ChromiumSession extends Session {
  extension!: Extension;
  readonly #options: ChromiumOptions;

  constructor(options: ChromiumOptions = {}) {
    super();
    this.#options = options;
  }

  protected async launch(): Promise<void> {
    const program = findChromium();
    if (!program) throw new Error(`This test needs Chromium. ${howToInstall(CHROMIUM)}`);
    const rules = [
      ...Object.entries(this.#options.hosts ?? {}).map(([host, port]) => `MAP ${host} 127.0.0.1:${port}`),
      ...['MAP localhost 127.0.0.1', 'MAP *.localhost 127.0.0.1', 'MAP * ~NOTFOUND', 'EXCLUDE 127.0.0.1'],
    ];
    this.browser = await puppeteer.launch({
      ...chromiumOptions(program, [
        `--host-resolver-rules=${rules.join(', ')}`,
        '--no-proxy-server',
        '--disable-component-update',
        // With no graphics card and two cores, these only spend time.
        '--disable-gpu',
        '--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,PreloadTopChromeWebUI',
        '--window-position=0,0',
        `--window-size=${SCREEN.width},${SCREEN.height}`,
        ...(this.display ? ['--ozone-platform=x11'] : [`--screen-info={${SCREEN.width}x${SCREEN.height}}`]),
      ]),
      headless: !this.display,
      env: this.display?.env,
      // A default viewport would also be forced on the popup, which sizes itself.
      defaultViewport: null,
      userDataDir: this.profile,
    });
    this.browser.on('targetcreated', (target) => this.#watchWorker(target).catch(() => undefined));
    this.extension = await this.browser.installExtension(this.#options.build ?? buildDir('chrome'), {
      enabledInIncognito: this.#options.allowsPrivateWindows ?? false,
    });
    this.origin = `chrome-extension://${this.extension.id}`;
    await this.worker();
  }

  async #watchWorker(target: Target): Promise<void> {
    if (target.type() !== 'service_worker') return;
    (await target.worker())?.client.on('Runtime.exceptionThrown', ({ exceptionDetails: { exception, text } }) => {
      this.errors.push(`background: ${exception?.description ?? text}`);
    });
  }

  override async openPage(address: string): Promise<Page> {
    const page = this.watch(await this.browser.newPage());
    if (!this.display) await page.setViewport(VIEWPORT);
    await page.goto(address);
    return page;
  }

  protected openExtensionPage(address: string): Promise<Page> {
    return this.openPage(address);
  }

  /** The background, once it is running. */
  worker(): Promise<WebWorker> {
    return until('the service worker', async () => (await this.extension.workers())[0]);
  }

  /** Ends the background at once, as Chromium does when it is idle. The next event starts it again. */
  async stopWorker(): Promise<void> {
    for (const worker of await this.extension.workers()) await worker.close();
  }

  /** Clicks the toolbar button over `page`, which grants `activeTab`, and returns the real popup. */
  async openPopup(page: Page): Promise<Page> {
    const isPopup = (target: Target): boolean => target.url().startsWith(`${this.origin}/popup.html`);
    const earlier = this.browser.targets().filter(isPopup);
    for (const target of earlier) await (await target.asPage()).close().catch(() => undefined);
    await page.bringToFront();
    await page.triggerExtensionAction(this.extension);
    const target = await this.browser.waitForTarget((each) => isPopup(each) && !earlier.includes(each), {
      timeout: PATIENCE_MS,
    });
    return this.watch(await target.asPage());
  }

  /** Answers the permission prompt in advance, so that the extension's own request for `pattern` succeeds. */
  async allowHost(pattern: string): Promise<void> {
    const settings = await this.openPage('chrome://extensions');
    await settings.evaluate(
      (id, host) => chrome.developerPrivate.addHostPermission(id, host),
      this.extension.id,
      pattern,
    );
    await settings.close();
  }

  /** Switches Developer mode on, without which Chromium disables an unpacked copy that reloads. */
  async allowReloads(): Promise<void> {
    const settings = await this.openPage('chrome://extensions');
    await settings.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }));
    await settings.close();
  }

  /** Presses Allow or Deny in the real permission prompt, which has just opened with Deny in focus. */
  async answerPrompt(answer: 'Allow' | 'Deny'): Promise<void> {
    // Chromium keeps Allow disabled for half a second, and nothing outside it can see that end.
    await sleep(1000);
    await this.realInput().xdotool('key', ...(answer === 'Allow' ? ['Tab'] : []), 'space');
  }

  /** Gives the extension the permission for `pattern`, such as `http://noisy.localhost/*`. */
  async grantHost(pattern: string): Promise<void> {
    await this.allowHost(pattern);
    const manager = await this.openManager();
    const isGranted = await manager.evaluate((host) => chrome.permissions.request({ origins: [host] }), pattern);
    await manager.close();
    if (!isGranted) throw new Error(`Chromium did not grant ${pattern}.`);
  }
}

export function launchChromium(options: ChromiumOptions = {}): Promise<ChromiumSession> {
  return new ChromiumSession(options).start(options.build ?? buildDir('chrome'), options);
}
