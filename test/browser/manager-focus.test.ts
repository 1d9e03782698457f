// Where answers land, and where the keyboard is left.
import { expect, test } from 'vitest';
import { click, find, launchChromium, numbered, until, waitForText } from './support/index.ts';
import { cardSaying, choose, dialogOf, goTo, resize, rowNames, tabTo } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const focused = (page) =>
  page.evaluate(() => {
    const { localName, ariaLabel, textContent } = document.activeElement;
    return localName === 'body' ? 'nothing' : (ariaLabel ?? textContent.slice(0, 60));
  });

/** Whether the middle of an element is in the window, with nothing over it. */
const isInView = (element) =>
  element.evaluate((one) => {
    const { x, y, width, height } = one.getBoundingClientRect();
    return one.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

async function block(connectionId, kind, targets, fields = undefined) {
  const requests = targets.map((target) => ({ op: 'add', target, fields }));
  await stage.send('queue.submit', { connectionId, kind, origin: 'manager', requests });
  await until('the blocks', async () => (await stage.stored('batches')).every(({ openOn }) => !openOn));
}

test('the answer to an Undo far down History comes into view', async () => {
  const id = await stage.connect();
  for (const domain of numbered(12)) await block(id, 'domain', [domain]);
  const page = await stage.session.openManager('#/history');
  await click(await cardSaying(page, 'Blocked spam1.example'), 'Undo', 'button');
  const answer = await cardSaying(page, 'Unblocked spam1.example');
  await expect.poll(() => isInView(answer)).toBe(true);
  expect(await focused(page)).not.toBe('nothing');
});

test('the question after saving Suspend on a row far down comes into view', async () => {
  const id = await stage.connect('admin-token');
  await block(id, 'serverDomain', [...numbered(30), 'noisy.localhost'], { severity: 'silence' });
  const page = await stage.session.openManager('#/server-domains');
  await resize(page, 390);
  await click(page, 'noisy.localhost', 'button');
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  const dialog = await dialogOf(page);
  await choose(dialog, 'Severity', 'Suspend');
  await click(dialog, 'Save', 'button');
  const question = await cardSaying(page, 'Suspend noisy.localhost for your whole server?');
  await expect.poll(() => isInView(question)).toBe(true);
});

test('the keyboard keeps a place after Unblock, Use for one click and Sign out', async () => {
  await block(await stage.connect(), 'domain', numbered(3));
  await stage.connect('moderator-token');
  const page = await stage.session.openManager('#/domains');
  async function press(name, scope = page) {
    const button = await find(scope, name, 'button');
    await button.press('Enter');
    await until(`${name} to go`, () => button.evaluate((one) => !one.isConnected));
  }
  await press('Unblock spam2.example');
  await expect.poll(() => focused(page)).toMatch(/^spam2\.example/);

  await goTo(page, 'Connections');
  await press('Use for one click');
  await expect.poll(() => focused(page)).not.toBe('nothing');
  await (await find(page, 'Sign out', 'button')).press('Enter');
  await press('Sign out', await dialogOf(page));
  await expect.poll(() => page.$$eval('article.connection', (all) => all.length)).toBe(1);
  await expect.poll(() => focused(page)).not.toBe('nothing');
});

test('in a narrow window the focused row stays clear of the selection bar, which is a few Tabs away', async () => {
  await block(await stage.connect(), 'domain', numbered(40));
  const page = await stage.session.openManager('#/domains');
  await resize(page, 390);
  await waitForText(page, '40 of 40');
  await tabTo(page, `Select ${(await rowNames(page))[0]}`);
  await page.keyboard.press('Space');
  await find(page, 'Edit selected');
  for (let row = 0; row < 20; row += 1) {
    const before = await focused(page);
    await page.keyboard.press('ArrowDown');
    await expect.poll(() => focused(page)).not.toBe(before);
    expect(await isInView(await page.evaluateHandle(() => document.activeElement)), before).toBe(true);
  }
  const stops = [];
  for (let presses = 0; presses < 6; presses += 1) {
    await page.keyboard.press('Tab');
    stops.push(await focused(page));
  }
  expect(stops).toContain('Edit selected');
});
