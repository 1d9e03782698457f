import { beforeEach, expect, test } from 'vitest';
import {
  all,
  choose,
  click,
  connect,
  demoPage,
  fill,
  find,
  inspect,
  inspectWidths,
  numbered,
  one,
  openManager,
  popupOn,
  serveDemo,
  server,
  stored,
  waitForText,
} from './support/index.ts';

const SITE = 'tabloid.localhost';
const PAIR = [`://${SITE}/`, `.${SITE}/`];

async function keywordsOn(action = 'hide') {
  const filters = (await server.state()).filters.filter((filter) => filter.action === action);
  return filters.flatMap(({ keywords }) => keywords.map(({ keyword }) => keyword)).filter((word) => word.includes('/'));
}

beforeEach(() => serveDemo());

test('one click on a news site hides its links from the timeline, and one Undo brings them back', async () => {
  await connect();
  const timeline = async () =>
    new DOMParser().parseFromString(await demoPage('home.localhost/home'), 'text/html').body.textContent;
  expect(await timeline()).toMatch(/(?<!-)tabloid\.localhost\/outrage/);
  await popupOn(`${SITE}/outrage`);
  await waitForText(/No follows would end.*Also hides posts that link to it, even a friend’s private mention/);
  inspect('site');
  await click(`Block ${SITE}`);
  await waitForText(`Blocked ${SITE} Hid links to ${SITE}. It misses`);
  inspect('site-blocked');
  expect([await server.blocks(), await keywordsOn()]).toEqual([[SITE], PAIR]);
  const after = await timeline();
  expect(after).not.toContain('/outrage');
  expect(after).toContain('not-tabloid.localhost');

  await openManager('#/history');
  await waitForText(`Hid links to ${SITE}`);
  expect(all('.batch')).toHaveLength(1);
  await click('Undo');
  await waitForText(`Unblocked ${SITE} Stopped filtering links to ${SITE}`);
  expect([await server.blocks(), await keywordsOn()]).toEqual([[], []]);
  expect(await timeline()).toContain('/outrage');
});

test('a site whose domain was blocked earlier still gets its links hidden, and Undo leaves the domain', async () => {
  await server.extendDemo({ domainBlocks: [{ by: 'member', domain: SITE }] });
  await connect();
  await popupOn(`${SITE}/outrage`);
  await waitForText('Links not hidden');
  await click(`Block ${SITE}`);
  await waitForText(`Hid links to ${SITE}`);
  await click('Undo');
  await find(`Block ${SITE}`);
  expect([await server.blocks(), await keywordsOn()]).toEqual([[SITE], []]);
});

test('a filter that another app has narrowed is made whole by the same button', async () => {
  await server.extendDemo({
    domainBlocks: [{ by: 'member', domain: SITE }],
    filters: [{ owner: 'member', title: 'Links hidden by Palisade', action: 'hide', keywords: [{ keyword: PAIR[0] }] }],
  });
  await connect();
  await popupOn(`${SITE}/outrage`);
  await click(`Block ${SITE}`);
  await expect.poll(() => keywordsOn()).toEqual(PAIR);
});

test('a fediverse server’s block touches no filter', async () => {
  await connect();
  await popupOn('noisy.localhost/@troll');
  await click('Block noisy.localhost');
  await waitForText('Blocked noisy.localhost');
  expect((await server.state()).filters).toEqual([]);
});

test('Links adds, edits and removes, and sets what a click does', async () => {
  await connect();
  await openManager('#/links');
  await choose('When I block a site, posts that link to it are', 'Behind a warning');
  await expect.poll(async () => (await stored('settings'))[0].warnsOfLinks).toBe(true);
  await expect.poll(() => one('.inline-field select').value).toBe('true');
  await click('Add sites');
  await fill('Sites or links', `https://www.${SITE}/outrage`);
  await find(`Warn of links to ${SITE}`);
  await inspectWidths('links-add');
  await click(`Warn of links to ${SITE}`);
  await waitForText(`Put a warning on links to ${SITE}`);
  expect(await keywordsOn('warn')).toEqual(PAIR);
  await inspectWidths('links');
  await click(SITE);
  await choose('Posts with such a link', 'Hidden');
  await click('Save');
  await expect.poll(() => Promise.all([keywordsOn(), keywordsOn('warn')])).toEqual([PAIR, []]);
  await click(`Stop filtering links to ${SITE}`);
  await expect.poll(() => keywordsOn()).toEqual([]);
});

test('Links says that hiding takes a friend’s private mention too', async () => {
  await connect();
  await openManager('#/links');
  await waitForText('Hiding also hides a friend’s reply or private mention');
});

test('a list that is already past the limit is kept whole, says so, and can only shrink', async () => {
  const keywords = numbered(502).flatMap((site) => [{ keyword: `://${site}/` }, { keyword: `.${site}/` }]);
  await server.extendDemo({
    filters: [{ owner: 'member', title: 'Links hidden by Palisade', action: 'hide', keywords }],
  });
  await connect();
  await openManager('#/links');
  await waitForText('This list has 502 sites, and all are kept.');
  await inspectWidths('links-over-limit');
  await click('Add sites');
  await fill('Sites or links', SITE);
  await click(`Hide links to ${SITE}`);
  await waitForText('This list may hold 500 at most');
  await click('Stop filtering links to spam1.example');
  await waitForText('This list has 501 sites');
  expect(await keywordsOn()).toHaveLength(1002);
});
