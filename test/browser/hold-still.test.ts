// Nothing moves under the pointer. A paused batch, an outage or a late answer sets the moment of each change.
import { expect, test } from 'vitest';
import { waitForToast } from './support/in-page.ts';
import { click, fill, find, launchChromium, numbered, screenshots, until, waitForText } from './support/index.ts';
import { cardSaying, resize, tabTo } from './support/manager.ts';
import { placeOf, watchPlaceOf } from './support/places.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const FRIEND = 'friend@friendly.localhost';
const submit = (connectionId, targets, { op = 'add', kind = 'domain', ...more } = {}) =>
  stage.send('queue.submit', {
    connectionId,
    kind,
    origin: 'manager',
    requests: targets.map((target) => ({ op, target })),
    ...more,
  });
const beginOutage = () => stage.demo.fault({ type: 'status', status: 503, path: '/api/*' });
async function endOutage() {
  await stage.demo.control('DELETE', 'faults');
  await stage.send('queue.tryNow');
}

test.each([1200, 390])('nothing else ever stands where Pause or Cancel was, at %i pixels', async (width) => {
  const id = await stage.connect('admin-token');
  await beginOutage();
  const page = await stage.session.openManager('#/history');
  await resize(page, width);
  await submit(id, numbered(40), { kind: 'serverDomain', origin: 'import', source: 'list.csv' });
  const atPause = await watchPlaceOf(await find(page, 'Pause'));
  const atCancel = await watchPlaceOf(await find(page, 'Cancel'));

  await stage.demo.replaceFaults({ type: 'status', status: 503, path: '/api/*', skip: 10 });
  await stage.send('queue.tryNow');
  const undo = await find(page, 'Undo');
  const before = await placeOf(undo);
  await endOutage();
  await waitForText(page, 'Blocked 40 server domains 40 done');
  expect([await atPause(), await atCancel(), await placeOf(undo)]).toEqual([['Pause'], ['Cancel'], before]);
});

test.each([
  ['pointer', (_page, undo) => undo.hover()],
  ['focus', (page) => tabTo(page, 'Undo')],
])('new cards in History do not push aside the one under the %s', async (name, aimAt) => {
  const id = await stage.connect();
  await submit(id, ['first.example']);
  const page = await stage.session.openManager('#/history');
  const undo = await find(page, 'Undo');
  await aimAt(page, undo);
  const [before, atUndo] = [await placeOf(undo), await watchPlaceOf(undo)];

  // Each is taller while it waits, and so shrinks later.
  await beginOutage();
  for (const target of numbered(2)) await submit(id, [target]);
  await waitForText(page, /(Waiting to block spam\d\.example Your server.*){2}/);
  expect(await placeOf(undo)).toBe(before);
  await screenshots(page, `history-anchored-${name}`);
  await endOutage();
  await waitForText(page, /(Blocked spam\d\.example.*){2}/);
  expect([await placeOf(undo), await atUndo()]).toEqual([before, ['Undo']]);
});

test('a card that shrinks at the top of the page does not pull up the next, and Show more still shows more', async () => {
  const id = await stage.connect();
  for (const target of numbered(26)) await submit(id, [target]);
  await expect.poll(stage.demo.blocks).toHaveLength(26);
  await beginOutage();
  await submit(id, ['late.example']);
  const page = await stage.session.openManager('#/history');
  await find(page, 'Try now');
  const undo = await find(await cardSaying(page, 'spam25.example'), 'Undo');
  await undo.hover();
  const before = await placeOf(undo);
  await endOutage();
  await waitForText(page, 'Blocked late.example');
  expect(await placeOf(undo)).toBe(before);

  await click(page, 'Show more');
  expect(await (await cardSaying(page, 'spam1.example')).isIntersectingViewport()).toBe(true);
});

test('a row keeps its place through an import, and a second press on Unblock meets nobody else’s', async () => {
  const id = await stage.connect();
  await submit(id, ['m.example', 'n.example']);
  await expect.poll(stage.demo.blocks).toHaveLength(2);
  const page = await stage.session.openManager('#/domains');
  const unblock = await find(page, 'Unblock m.example');
  await unblock.hover();
  const [before, atUnblock] = [await placeOf(unblock), await watchPlaceOf(unblock)];
  await submit(id, numbered(20, 'a'), { origin: 'import', source: 'list.csv' });
  await waitForText(page, '22 of 22');
  await expect.poll(stage.demo.blocks).toHaveLength(22);
  expect(await placeOf(unblock)).toBe(before);

  await unblock.click();
  await waitForText(page, /Unblocked m\.example.*No longer in this list/);
  await screenshots(page, 'list-anchored');
  expect(await atUnblock()).toEqual(['Unblock m.example']);
});

test('a subscription’s buttons stay while suggestions and a failure come', async () => {
  const connectionId = await stage.connect();
  const publish = (list) => stage.demo.control('PUT', 'lists/mine.txt', list);
  await publish({ text: 'a.example' });
  const url = `${stage.demo.url}/lists/mine.txt`;
  const id = await stage.send('subscription.add', { connectionId, kind: 'domain', url, apply: 'review' });
  await stage.send('subscription.dismiss', { connectionId, kind: 'domain' });
  const page = await stage.session.openManager('#/subscriptions');
  await waitForText(page, 'No suggestions are waiting');
  const check = await find(page, 'Check now');
  const before = await placeOf(check);
  for (const [list, words] of [
    [{ text: 'a.example\nb.example' }, '1 suggestion is waiting'],
    [{ text: '<!doctype html>' }, 'failed, and changed nothing'],
  ]) {
    await publish(list);
    await stage.send('subscription.check', { id });
    await waitForText(page, words);
    expect(await placeOf(check), words).toBe(before);
  }
});

test('in the popup a late question does not put its Block under the pointer, and opens when that comes back', async () => {
  await stage.connect();
  await beginOutage();
  const popup = await stage.popupOn('friendly.localhost/@friend');
  await click(popup, `Block ${FRIEND}`);
  await waitForText(popup, 'Palisade will keep trying');
  const domain = await find(popup, 'Block friendly.localhost');
  await domain.hover();
  const [before, atDomain] = [await placeOf(domain), await watchPlaceOf(domain)];
  await endOutage();
  await waitForText(popup, `Block ${FRIEND}?`);
  await screenshots(popup, 'popup-held-question');
  expect([await placeOf(domain), await atDomain()]).toEqual([before, ['Block friendly.localhost']]);

  await popup.hover('h2');
  await until('the question to open', async () => (await placeOf(domain)) !== before);
  await click(popup, 'Leave as it is');
  await waitForText(popup, `nothing changed for ${FRIEND}`);
});

test('in the popup a question about a typed name brings no button up to the pointer', async () => {
  await stage.connect();
  const popup = await stage.popupOn('noisy.localhost/@troll/202');
  await waitForText(popup, 'Everyone on this page');
  await click(popup, 'Someone else');
  await fill(popup, 'Block someone else', FRIEND);
  const block = await find(popup, `Block ${FRIEND}`);
  const atBlock = await watchPlaceOf(block);
  await block.click();
  await find(popup, 'Mute instead');
  await screenshots(popup, 'popup-typed-question');
  const underPointer = await popup.$$eval('button:hover', (buttons) => buttons.map((one) => one.textContent));
  expect([await atBlock(), underPointer]).toEqual([[`Block ${FRIEND}`], []]);
});

test('on a toast, a late question puts its no where Cancel was', async () => {
  await stage.connect();
  const pattern = 'http://friendly.localhost/*';
  await stage.session.grantHost(pattern);
  await stage.send('alwaysOn.set', { pattern, on: true });
  await beginOutage();
  const page = await stage.visit('friendly.localhost/@friend');
  await click(page, `Block ${FRIEND}`);
  await waitForToast(page, 'Palisade will keep trying');
  const atCancel = await watchPlaceOf(await find(page, 'Cancel'));
  const close = await page.$('palisade-toast >>> .close');
  const before = await placeOf(close);
  await endOutage();
  await waitForToast(page, `Block ${FRIEND}?`);
  await screenshots(page, 'toast-late-question');
  expect([await atCancel(), await placeOf(close)]).toEqual([['Cancel', 'Leave as it is'], before]);
});
