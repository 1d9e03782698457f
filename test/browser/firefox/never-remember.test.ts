import { describe, expect, onTestFinished, test } from 'vitest';
import { popupSeenFrom } from '../support/firefox-popup.ts';
import { postText, toastText, waitForToast } from '../support/in-page.ts';
import { hasDisplay, launchFirefox, MENU_ITEMS, waitForText } from '../support/index.ts';
import { startDemo } from '../support/stage.ts';

const NEVER_REMEMBER = { 'browser.privatebrowsing.autostart': true };
/** What Palisade suggests instead. */
const CLEAR_ON_CLOSING = {
  'browser.privatebrowsing.autostart': false,
  'places.history.enabled': false,
  'privacy.sanitize.sanitizeOnShutdown': true,
  'privacy.clearOnShutdown_v2.cookiesAndStorage': true,
  'privacy.clearOnShutdown_v2.siteSettings': true,
};
const WHY = 'Firefox is set to never remember history';

async function start(options) {
  const demo = await startDemo();
  onTestFinished(() => demo.close());
  const firefox = await launchFirefox({ allowsPrivateWindows: true, ...options });
  onTestFinished(() => firefox.close());
  return { demo, firefox };
}

describe.skipIf(!hasDisplay)('Firefox set to never remember history', () => {
  test('the first-run tab, the popup, the menu and the keys all say that nothing can be blocked', async () => {
    const { demo, firefox } = await start({ headed: true, preferences: NEVER_REMEMBER });
    const manager = await firefox.waitForPage('/options.html');
    await waitForText(manager, WHY);
    await waitForText(manager, 'Always use private browsing mode');
    await expect.poll(() => manager.evaluate(() => chrome.action.getBadgeText({}))).toBe('!');

    const page = await firefox.openPage(demo.at('noisy.localhost/@troll'));
    await firefox.contextMenu(page, postText(210), MENU_ITEMS.blockAuthor);
    await waitForToast(page, 'Nothing was blocked');
    await page.reload();
    await firefox.stopBackground();
    await firefox.pressKeys(page, 'alt+shift+k');
    await waitForToast(page, 'Nothing was blocked');
    expect(await toastText(page)).toContain('to see what to do');

    await firefox.pressKeys(page, 'alt+shift+l');
    await expect.poll(popupSeenFrom(manager, firefox).text).toContain(WHY);
    expect(firefox.errors).toEqual([]);
  });
});

test('an earlier sign-in is back after the suggested settings are chosen, and outlasts clearing on closing', async () => {
  const { demo, firefox } = await start();
  await firefox.connect(demo.url, 'user-token');
  for (const [preferences, words] of [
    [NEVER_REMEMBER, WHY],
    [CLEAR_ON_CLOSING, 'member@home.localhost'],
    [CLEAR_ON_CLOSING, 'member@home.localhost'],
  ]) {
    firefox.options.preferences = preferences;
    await firefox.restart();
    await waitForText(await firefox.openManager(), words);
  }
  expect(firefox.errors).toEqual([]);
});
