import { expect, test } from 'vitest';
import { click, find, launchChromium, waitForText } from './support/index.ts';
import { choose, destinations, inspect, resize, rowNames, tabTo } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const LONG = 'throwaway-mailboxes.example';
const MODERATION = ['Server domains', 'Email domains', 'Email addresses'];
const moderationLinks = async (page) =>
  (await destinations(page)).filter((title) => [...MODERATION, 'Add moderation tools'].includes(title));
const headings = (page) => page.$$eval('th', (all) => all.map((one) => one.textContent).slice(1, -1));

/** What is cut off, or out of view, in the table. A hash is longer than any phone, so it may be cut. */
function faults(page) {
  return page.$eval('.table-frame', (frame) => {
    const edge = Math.min(frame.getBoundingClientRect().right, innerWidth);
    const all = (selector) => [...frame.querySelectorAll(selector)];
    const isCut = (one) => one.scrollWidth > one.clientWidth || one.scrollHeight > one.clientHeight + 1;
    return [
      ...[frame, document.documentElement].filter((one) => one.scrollWidth > one.clientWidth).map(() => 'scrolls'),
      ...all('button').flatMap((one) => (one.getBoundingClientRect().right > edge ? `out: ${one.textContent}` : [])),
      ...all('.name span').flatMap((one) =>
        isCut(one) && one.textContent.length < 64 ? `cut: ${one.textContent}` : [],
      ),
      ...all('tbody tr[aria-rowindex]').flatMap((row) =>
        row.offsetHeight === Number.parseInt(row.style.height, 10) ? [] : `grown: ${row.textContent}`,
      ),
    ];
  });
}

async function add(connectionId, kind, targets, fields = undefined, memo = {}) {
  const requests = targets.map((target) => ({ op: 'add', target, fields }));
  await stage.send('queue.submit', { connectionId, kind, origin: 'manager', requests, ...memo });
  await expect.poll(async () => (await stage.stored('batches')).filter(({ openOn }) => openOn)).toEqual([]);
}

test('every list keeps its names whole and its actions in view, at any width', async () => {
  const id = await stage.connect('admin-token');
  const memo = { reason: 'Went on replying for a week after I had asked them to stop' };
  const expiring = { ...memo, expiresAt: Date.now() + 86_400_000 };
  await add(id, 'account', ['troll@noisy.localhost', 'heckler@noisy.localhost'], undefined, expiring);
  await add(id, 'mute', ['troll@noisy.localhost'], { endsAt: expiring.expiresAt, hideNotifications: true }, memo);
  await add(id, 'domain', [LONG, 'xn--bcher-kva.example']);
  await add(id, 'link', [LONG, `news.${LONG}`], undefined, memo);
  await add(id, 'serverDomain', [`a.${LONG}`], { severity: 'silence', publicComment: 'Spam', rejectMedia: true }, memo);
  await add(id, 'emailDomain', [`a.${LONG}`], { allowWithApproval: true });
  await add(id, 'emailDomain', [LONG]);
  await add(id, 'canonicalEmail', ['ab'.repeat(32)], undefined, memo);

  for (const route of ['accounts', 'mutes', 'domains', 'links', 'server-domains', 'email-domains', 'emails']) {
    const page = await stage.session.openManager(`#/${route}`);
    await waitForText(page, /\b([1-9]\d*) of \1(?! so far)/);
    for (const width of [1200, 800, 390, 320]) {
      await resize(page, width);
      await expect.poll(() => faults(page), { message: `${route} at ${width}` }).toEqual([]);
      if (width === 1200 || width === 390) await inspect(page, `layout-${route}-${width}`);
    }
    await page.close();
  }
});

test('a column shows only once a row has something for it, and a narrow list can still be sorted', async () => {
  const id = await stage.connect();
  await add(id, 'domain', ['a.example']);
  const page = await stage.session.openManager('#/domains');
  await expect.poll(() => headings(page)).toEqual(['Domain', 'Blocked']);
  await add(id, 'domain', ['b.example'], undefined, { reason: 'Spam' });
  await expect.poll(() => headings(page)).toEqual(['Domain', 'Your note', 'Blocked']);

  await resize(page, 390);
  await waitForText(page, 'b.example Spam');
  await choose(page, 'Sort by', 'Blocked, descending');
  await expect.poll(() => rowNames(page)).toEqual(['b.example', 'a.example']);
  await click(page, 'Unblock a.example');
  await expect.poll(stage.demo.blocks).toEqual(['b.example']);
});

test('the keyboard reaches the end of a long list whose rows have changed height', async () => {
  await stage.demo.control('POST', 'generate', { kind: 'server-domain', count: 500 });
  await stage.connect('admin-token');
  const page = await stage.session.openManager('#/server-domains');
  await waitForText(page, /(5\d\d) of \1(?! so far)/);
  await resize(page, 390);
  await find(page, 'Sort by');
  await tabTo(page, (await rowNames(page))[0]);
  await page.keyboard.press('End');
  const last = (await stage.stored('blocks')).findLast(({ kind }) => kind === 'serverDomain').target;
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe(last);
});

test('a narrow window has one bar, whose menu works by keyboard', async () => {
  await stage.connect('admin-token');
  const page = await stage.session.openManager('#/accounts');
  const focused = () => page.evaluate(() => document.activeElement.localName);
  await resize(page, 390);
  await tabTo(page, 'Menu');
  expect(await destinations(page)).toEqual([]);
  expect(await page.$eval('header', ({ offsetHeight }) => offsetHeight)).toBeLessThan(60);

  await page.keyboard.press('Enter');
  await expect.poll(() => moderationLinks(page)).toEqual(MODERATION);
  await inspect(page, 'menu');
  await tabTo(page, 'Mutes');
  await page.keyboard.press('Escape');
  await expect.poll(() => destinations(page)).toEqual([]);
  expect(await focused()).toBe('button');

  await page.keyboard.press('Enter');
  await tabTo(page, 'History');
  await page.keyboard.press('Enter');
  await waitForText(page, 'History Menu');
  await expect.poll(() => destinations(page)).toEqual([]);
  await expect.poll(focused).toBe('main');
});
