import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import puppeteer, { type Page } from 'puppeteer-core';
import { findFirefox } from '../../../scripts/browsers.ts';
import { buildDir } from '../../../scripts/programs.ts';
import { FIREFOX, howToInstall } from '../../../scripts/system-packages.ts';
import { SCREEN } from './display.ts';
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
  'extensions.webextOptionalPermissionPrompts': false,
  // A temporary add-on is uninstalled when Firefox quits.
  'extensions.webextensions.keepStorageOnUninstall': true,
  'extensions.webextensions.keepUuidOnUninstall': true,
};

/** Firefox grants a host permission without a prompt here, when the extension asks for it at a click. */
export class FirefoxSession extends Session {
  protected async launch(): Promise<void> {
    const executablePath = findFirefox();
    if (!executablePath) throw new Error(`This test needs Firefox. ${howToInstall(FIREFOX)}`);
    const manifest = JSON.parse(await readFile(join(buildDir('firefox'), 'manifest.json'), 'utf8'));
    const uuids = JSON.stringify({ [manifest.browser_specific_settings.gecko.id]: UUID });
    this.browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      args: ['--remote-allow-system-access', `--width=${SCREEN.width}`, `--height=${SCREEN.height}`],
      headless: !this.display,
      env: this.display?.env,
      defaultViewport: null,
      userDataDir: this.profile,
      extraPrefsFirefox: { ...PREFERENCES, 'extensions.webextensions.uuids': uuids },
    });
    this.origin = `moz-extension://${UUID}`;
    await this.browser.installExtension(buildDir('firefox'));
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

export function launchFirefox(options: SessionOptions = {}): Promise<FirefoxSession> {
  return new FirefoxSession().start(buildDir('firefox'), options);
}
