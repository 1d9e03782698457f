import { expect, test } from 'vitest';
import { click, DIALECTS, launchChromium, textOf, waitForNoText, waitForText } from './support/index.ts';
import { dialogOf, rowNames, stored, tabTo } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());

test('draws only a screenful of a long list, and the keyboard reaches its end', async () => {
  const page = await stage.start('#/domains', ['user-token'], {
    prepare: () => stage.demo.control('POST', 'generate', { kind: 'domain', count: 3000 }),
  });
  await waitForText(page, /3,000 of 3,000(?! so far)/);
  const [first, ...rest] = await rowNames(page);
  expect(rest.length).toBeLessThan(40);

  const last = (await stored(page, 'blocks')).at(-1).target;
  await tabTo(page, first);
  await page.keyboard.press('End');
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe(last);
  await page.keyboard.press('Home');
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe(first);
});

test('follows the popup live, and another client on Sync now', async () => {
  const page = await stage.start('#/domains', ['user-token'], { scenario: 'demo' });
  await waitForText(page, 'Last synced');
  const address = stage.demo.at('noisy.localhost/@troll');
  const popup = await stage.session.openPopup(await stage.session.openPage(address));
  await click(popup, 'Block noisy.localhost');
  await waitForText(popup, 'Blocked noisy.localhost');
  await expect.poll(() => rowNames(page)).toEqual(['noisy.localhost']);

  await page.bringToFront();
  await click(page, 'noisy.localhost');
  expect(await (await dialogOf(page)).$eval('a', ({ href }) => href)).toBe(address);
  await page.keyboard.press('Escape');

  await stage.demo.api('user-token', 'POST', '/api/v1/domain_blocks', { domain: 'elsewhere.example' });
  await click(page, 'Sync now');
  await expect.poll(() => rowNames(page)).toEqual(['elsewhere.example', 'noisy.localhost']);
});

test.each(DIALECTS)('a block can be made, noted, removed and undone from the keyboard alone: %s', async (dialect) => {
  const page = await stage.start('#/accounts', ['user-token'], { dialect });
  const press = async (name, key = 'Enter') => {
    await tabTo(page, name);
    await page.keyboard.press(key);
  };
  await press('Domains');
  await press('Add blocks');
  await page.keyboard.type('friendly.example');
  await press('Block friendly.example');
  await waitForText(page, 'You follow 1 account there');
  await press('Block friendly.example');
  await waitForText(page, 'Blocked friendly.example');

  await press('friendly.example');
  await dialogOf(page);
  await tabTo(page, 'Reason (only on this device)');
  await page.keyboard.type('typed');
  await press('Save');
  await waitForNoText(page, 'Reason (only on this device)');
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('friendly.example');

  await press('Select friendly.example', 'Space');
  await press('Unblock selected');
  await dialogOf(page);
  await press('Unblock 1 domain');
  await waitForText(page, 'Unblocked friendly.example');
  expect(await stage.demo.blocks()).toEqual([]);
  await press('Undo');
  // As documented, the first block left the user's own follow, so blocking again asks again.
  if (dialect === 'documented') await press('Block friendly.example');
  await expect.poll(stage.demo.blocks).toEqual(['friendly.example']);
  await expect.poll(() => textOf(page)).toContain('typed');
});
