/**
 * Drives the shipped build, from PALISADE_OUT_DIR or .output, in a real browser against the mock.
 *
 *   const mock = await startServer({ scenario: 'demo' });
 *   const chromium = await launchChromium();
 *   await chromium.connect(mock.url, 'user-token');
 *   const popup = await chromium.openPopup(await chromium.openPage(address));
 *   await click(popup, 'Block troll@noisy.example');
 *   await waitForText(popup, 'Blocked');
 *   expect(await accessibilityViolations(popup)).toEqual([]);
 *   expect(chromium.errors).toEqual([]);
 *   await Promise.all([chromium.close(), mock.close()]);
 */
export { DIALECTS, numbered, scenarioWith, startServer } from '../../support/server.ts';
export { accessibilityViolations, inspected, screenshots } from './appearance.ts';
export { type ChromiumSession, launchChromium } from './chromium.ts';
export { hasDisplay, MENU_ITEMS } from './display.ts';
export { type FirefoxSession, launchFirefox } from './firefox.ts';
export { click, clickToClose, fill, find, textOf, waitForNoText, waitForText } from './page.ts';
export type { Session } from './session.ts';
export { until } from './until.ts';
