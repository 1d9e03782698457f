import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { buildDir } from '../../../scripts/programs.ts';
import { popupSeenFrom } from '../support/firefox-popup.ts';
import { fill, hasDisplay, launchFirefox, textOf, waitForText } from '../support/index.ts';
import { useStage } from '../support/stage.ts';

const TROLL = 'troll@noisy.localhost';
const NOT_ON_ANDROID = ['identity', 'contextMenus', 'menus'];
const CANNOT_WORK = /right-click|Keyboard|Pin Palisade|I moderate/i;

/** Desktop Firefox leaves out an API that the manifest does not ask for, as Android's does whatever it asks. */
async function copyWithFewerApis(folder) {
  await cp(buildDir('firefox'), folder, { recursive: true });
  const path = join(folder, 'manifest.json');
  const { commands: _commands, ...manifest } = JSON.parse(await readFile(path, 'utf8'));
  manifest.permissions = manifest.permissions.filter((name) => !NOT_ON_ANDROID.includes(name));
  await writeFile(path, JSON.stringify(manifest));
}

describe.skipIf(!hasDisplay)('Firefox with no sign-in window, menu or keys', () => {
  let build = '';
  afterAll(() => rm(build, { recursive: true, force: true }));
  const stage = useStage(async () => {
    build = await mkdtemp(join(tmpdir(), 'palisade-build-'));
    await copyWithFewerApis(build);
    return launchFirefox({ headed: true, build });
  });

  test('Connections leads with the token, says why, and offers nothing that cannot work', async () => {
    const manager = await stage.session.openManager();
    expect(await manager.evaluate(() => ['identity', 'menus', 'commands'].filter((api) => chrome[api]))).toEqual([]);
    await waitForText(manager, 'This browser has no sign-in window');
    const buttons = await manager.$$eval('main button', (all) => all.map((one) => [one.textContent, one.className]));
    expect(buttons).toEqual([['Connect with token', 'primary']]);
    expect(await textOf(manager)).not.toMatch(CANNOT_WORK);

    await fill(manager, 'Access token', 'user-token');
    await fill(manager, 'Server', stage.demo.url);
    await manager.keyboard.press('Enter');
    await waitForText(manager, 'member@home.localhost');
    await waitForText(manager, 'Connected.');
    expect(await textOf(manager)).not.toMatch(CANNOT_WORK);
  });

  test('the popup blocks', async () => {
    await stage.connect();
    await stage.session.pressToolbarButton(await stage.visit('noisy.localhost/@troll'));
    const popup = popupSeenFrom(stage, stage.session);
    await popup.click(`Block ${TROLL}`);
    await expect.poll(popup.text).toContain(`Blocked ${TROLL}`);
    expect(await stage.demo.blocks()).toEqual([TROLL]);
    await popup.close();
  });

  test.each([320, 412])('the popup fills a screen %i pixels wide, and no more', async (width) => {
    await stage.connect();
    const page = await stage.session.openManager();
    await stage.session.emulatePhone(page, width);
    await page.evaluate(() => void setTimeout(() => location.assign('/popup.html')));
    await waitForText(page, 'Manage');
    const widths = await page.evaluate(() => [document.body.offsetWidth, document.documentElement.scrollWidth]);
    expect(widths).toEqual([width, width]);
  });
});
