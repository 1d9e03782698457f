import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { opened } from '../unit/page/layouts.ts';
import { page as html, meta } from '../unit/page/markup.ts';
import { click, find, inspected, launchChromium, textOf, waitForText } from './support/index.ts';
import { CRITIC, mastodonPage, TROLL } from './support/layouts.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());

async function inspect(popup, name) {
  expect(await inspected(popup, `popup-${name}`)).toEqual([]);
  const cutOff = (headings) =>
    headings.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.textContent);
  expect(await popup.$$eval('h2', cutOff)).toEqual([]);
}

const heightOf = (popup) => popup.evaluate(() => document.body.scrollHeight);
const MISADDRESSED = [mastodonPage(opened(CRITIC)), 'noisy.localhost/@troll/1'];

/** Each control on show, with its words, look and place. */
const controlsOf = (popup) =>
  popup.$$eval('main button, summary', (all) =>
    all
      .filter((one) => one.checkVisibility())
      .map((one) => ({ name: one.textContent, leads: one.matches('.primary'), top: one.getBoundingClientRect().top })),
  );
const placesOf = async (popup) => (await controlsOf(popup)).map(({ name, top }) => ({ name, top }));
const leadsOf = async (popup) => (await controlsOf(popup)).flatMap(({ name, leads }) => (leads ? name : []));

/** Opens the popup over a page that can run nothing until `release` is called. */
async function popupOverBusy(...layout) {
  const server = createServer();
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await stage.visitHtml(...layout);
  const asked = once(server, 'request');
  await page.evaluate((port) => {
    const request = new XMLHttpRequest();
    request.open('GET', `http://127.0.0.1:${port}/`, false);
    setTimeout(() => request.send());
  }, server.address().port);
  const [, response] = await asked;
  const release = () => response.writeHead(200, { 'Access-Control-Allow-Origin': '*' }).end();
  return { popup: await stage.session.openPopup(page), release };
}

test('over a busy page it blocks by the address, and the late answer leaves the result alone', async () => {
  await stage.connect();
  const { popup, release } = await popupOverBusy(...MISADDRESSED);
  await waitForText(popup, 'Author, by address');
  await inspect(popup, 'busy');
  await click(popup, `Block ${TROLL}`);
  await waitForText(popup, `Blocked ${TROLL}`);
  release();
  await find(popup, `Block ${CRITIC}`);
  await click(popup, 'Undo');
  await expect.poll(stage.demo.blocks).toEqual([]);
});

test('with the pointer elsewhere, what the page says replaces the address', async () => {
  await stage.connect();
  const { popup, release } = await popupOverBusy(...MISADDRESSED);
  await find(popup, `Block ${TROLL}`);
  release();
  await expect.poll(() => leadsOf(popup)).toEqual([`Block ${CRITIC}`]);
  expect(await textOf(popup)).not.toContain('noisy.localhost');
});

test('with the pointer on a name that the page contradicts, it is said that the right one is blocked', async () => {
  await stage.extend({ accountBlocks: [{ by: 'member', target: CRITIC }] });
  await stage.connect();
  const { popup, release } = await popupOverBusy(...MISADDRESSED);
  await (await find(popup, `Block ${TROLL}`)).hover();
  release();
  await waitForText(popup, 'The other name, below, is blocked.');
  await find(popup, `Unblock ${CRITIC}`);
  expect(await leadsOf(popup)).toEqual([]);
  expect(await heightOf(popup)).toBeLessThanOrEqual(600);
  await inspect(popup, 'held-blocked');
});

const LONG = `${'long'.repeat(9)}@press.localhost`;
test.each([
  ['contradicted', MISADDRESSED, `Block ${TROLL}`, `Block ${CRITIC}`],
  ['filled', [html(meta('fediverse:creator', LONG))], 'Block site.localhost', `Block ${LONG}`],
])('with the pointer on a button, nothing moves or is renamed: %s', async (name, layout, pointed, late) => {
  await stage.connect('admin-token');
  const { popup, release } = await popupOverBusy(...layout);
  await waitForText(popup, 'No follows would end');
  await (await find(popup, pointed)).hover();
  const before = await placesOf(popup);
  release();
  await find(popup, late);
  expect(await placesOf(popup)).toEqual(expect.arrayContaining(before));
  expect(await leadsOf(popup)).toEqual([late]);
  expect((await textOf(popup)).includes('Not confirmed')).toBe(name === 'contradicted');
  expect(await heightOf(popup)).toBeLessThanOrEqual(600);
  await inspect(popup, `held-${name}`);
});
