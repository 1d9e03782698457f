import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import puppeteer, { type Page } from 'puppeteer-core';
import { findFirefox } from '../../../scripts/browsers.ts';
import { buildDir } from '../../../scripts/programs.ts';
import { FIREFOX, howToInstall } from '../../../scripts/system-packages.ts';
import { type Display, SCREEN } from './display.ts';
import { Session, type SessionOptions } from './session.ts';
import { until } from './until.ts';

/** Firefox gives each install a random origin, unless it is told one. */
const UUID = '7d0c1a52-3b6e-4f0a-8c11-5e2f9a4b6d38';

const PREFERENCES = {
  // Loopback bypasses a proxy, and everything else meets a closed port.
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': 9,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': 9,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  // With no graphics card and two cores, these only spend time.
  'ui.prefersReducedMotion': 1,
  'browser.newtab.preload': false,
  'browser.ml.enable': false,
  'dom.ipc.processPrelaunch.enabled': false,
  'dom.ipc.keepProcessesAlive.web': 1,
  'extensions.webextOptionalPermissionPrompts': false,
  // A temporary add-on is uninstalled when Firefox quits.
  'extensions.webextensions.keepStorageOnUninstall': true,
  'extensions.webextensions.keepUuidOnUninstall': true,
};

export interface FirefoxOptions extends SessionOptions {
  allowsPrivateWindows?: boolean;
  preferences?: Record<string, unknown>;
  /** The extension's folder, if it is not the shipped build. */
  build?: string;
  /** An archive of `build`, to install in its place. */
  archive?: string;
}

/** Puppeteer's WebDriver BiDi connection, for Firefox's own additions to the protocol. */
interface Bidi {
  send<Result>(method: string, params: object): Promise<{ result: Result }>;
}

/** Firefox grants a host permission without a prompt here, when the extension asks for it at a click. */
export class FirefoxSession extends Session {
  /** Read at each start. */
  readonly options: FirefoxOptions;
  #extensionId = '';

  constructor(options: FirefoxOptions = {}) {
    super();
    this.options = options;
  }

  get #bidi(): Bidi {
    return (this.browser as unknown as { connection: Bidi }).connection;
  }

  protected async launch(): Promise<void> {
    const { build = buildDir('firefox'), archive, preferences, allowsPrivateWindows = false } = this.options;
    const executablePath = findFirefox();
    if (!executablePath) throw new Error(`This test needs Firefox. ${howToInstall(FIREFOX)}`);
    const manifest = JSON.parse(await readFile(join(build, 'manifest.json'), 'utf8'));
    this.#extensionId = manifest.browser_specific_settings.gecko.id;
    const uuids = JSON.stringify({ [this.#extensionId]: UUID });
    this.browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      args: ['--remote-allow-system-access', `--width=${SCREEN.width}`, `--height=${SCREEN.height}`],
      headless: !this.display,
      env: this.display?.env,
      defaultViewport: null,
      userDataDir: this.profile,
      extraPrefsFirefox: { ...PREFERENCES, ...preferences, 'extensions.webextensions.uuids': uuids },
    });
    this.origin = `moz-extension://${UUID}`;
    if (allowsPrivateWindows) await this.#grantPrivateWindows();
    // Puppeteer's own call takes only folders.
    if (archive)
      await this.#bidi.send('webExtension.install', { extensionData: { type: 'archivePath', path: archive } });
    else await this.browser.installExtension(build);
  }

  async #grantPrivateWindows(): Promise<void> {
    await this.inFirefox(`
      const { ExtensionPermissions } = ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs');
      await ExtensionPermissions.add(id, { permissions: ['internal:privateBrowsingAllowed'], origins: [] });`);
  }

  /** Does what "Run in Private Windows" does for an installed extension, which closes its pages. */
  async allowPrivateWindows(): Promise<void> {
    this.options.allowsPrivateWindows = true;
    await this.#grantPrivateWindows();
    await this.inFirefox(
      'const addon = await AddonManager.getAddonByID(id); await addon.disable(); await addon.enable()',
    );
  }

  /** Runs a function body in Firefox's own interface, with `id`, `extension` and `top`, the frontmost window. */
  async inFirefox(body: string): Promise<unknown> {
    const tree = await this.#bidi.send<{ contexts: { context: string }[] }>('browsingContext.getTree', {
      'moz:scope': 'chrome',
    });
    const { result } = await this.#bidi.send<{ result?: { value?: unknown }; exceptionDetails?: { text: string } }>(
      'script.evaluate',
      {
        target: { context: tree.result.contexts[0]?.context },
        awaitPromise: true,
        expression: `(async (id, extension, top) => { ${body} })(
          '${this.#extensionId}',
          WebExtensionPolicy.getByID('${this.#extensionId}')?.extension,
          Services.wm.getMostRecentWindow('navigator:browser'))`,
      },
    );
    if (result.exceptionDetails) throw new Error(result.exceptionDetails.text);
    return result.result?.value;
  }

  /** Ends the background at once, as Firefox does when it is idle. The next event starts it again. */
  async stopBackground(): Promise<void> {
    // A busy background can call the stop off, or be woken again before a second look.
    await until('the background to stop', () =>
      this.inFirefox(`
        await extension.terminateBackground({ disableResetIdleForTest: true });
        return extension.backgroundState === 'stopped';`),
    );
  }

  /** Clicks the toolbar button over `page`, which grants `activeTab`. */
  async pressToolbarButton(page: Page): Promise<void> {
    // A popup opens only in a window that has the keyboard.
    await this.pressKeys(page, 'shift');
    await this.inFirefox('extension.apiManager.global.browserActionFor(extension).triggerAction(top)');
  }

  /** Gives the page a screen of this width, and all of it. */
  async emulatePhone(page: Page, width: number): Promise<void> {
    const screenArea = { width, height: 720 };
    const contexts = [(page.mainFrame() as unknown as { _id: string })._id];
    await this.#bidi.send('emulation.setScreenSettingsOverride', { screenArea, contexts });
    await this.#bidi.send('browsingContext.setViewport', { viewport: screenArea, context: contexts[0] });
  }

  /** Needs `allowsPrivateWindows`. */
  async openPrivateWindow(address: string): Promise<Page> {
    const before = await this.browser.pages();
    const opener = await this.openManager();
    await opener.evaluate(`browser.windows.create({ incognito: true, url: ${JSON.stringify(address)} })`);
    const isNew = (page: Page): boolean => page !== opener && !before.includes(page);
    const page = await until('the private window', async () => (await this.browser.pages()).find(isNew));
    await until(address, () =>
      page.evaluate(() => location.href !== 'about:blank' && document.readyState === 'complete'),
    );
    await opener.close();
    return this.watch(page);
  }

  /** While a private window is open, the real mouse and keys go to it. It is known by its title. */
  protected override async focusWindowAt(display: Display, x: number, y: number): Promise<void> {
    const titled = ['search', '--onlyvisible', '--name', 'Private Browsing$'];
    const isOpen = this.options.allowsPrivateWindows && (await display.xdotool(...titled).catch(() => ''));
    if (!isOpen) return super.focusWindowAt(display, x, y);
    await display.xdotool('mousemove', x, y, ...titled, 'windowraise', 'windowfocus');
  }

  protected async openExtensionPage(address: string): Promise<Page> {
    const page = this.watch(await this.browser.newPage());
    // Firefox goes there, but never tells puppeteer that it has arrived.
    page.goto(address, { timeout: 1000 }).catch(() => undefined);
    await until(address, () =>
      page.evaluate(() => location.protocol === 'moz-extension:' && document.readyState === 'complete'),
    );
    return page;
  }
}

export function launchFirefox(options: FirefoxOptions = {}): Promise<FirefoxSession> {
  return new FirefoxSession(options).start(options.build ?? buildDir('firefox'), options);
}
