import { expect, test } from 'vitest';
import { click, fill, find, inspected, launchChromium, textOf, waitForText } from './support/index.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const { popupOn } = stage;
const inspect = async (popup, name) => expect(await inspected(popup, `popup-${name}`)).toEqual([]);
const TROLL = 'troll@noisy.localhost';
const TYPED = 'Block someone else';

async function block(popup, target) {
  await click(popup, `Block ${target}`);
  await waitForText(popup, `Blocked ${target}`);
}

test('no card moves while answers arrive and plain blocks are made and undone', async () => {
  await stage.connect();
  await stage.demo.control('POST', 'latency', { ms: 100 });
  const popup = await popupOn('noisy.localhost/@troll');
  await find(popup, 'Block noisy.localhost');
  await popup.evaluate(() => {
    window.heights = new Set();
    const cards = [...document.querySelectorAll('section.card')];
    const observer = new ResizeObserver(() => heights.add(cards.map((card) => card.offsetHeight).join()));
    for (const card of cards) observer.observe(card);
  });
  await waitForText(popup, 'No follows would end');
  await block(popup, 'noisy.localhost');
  await waitForText(popup, 'Already hidden by your block on their domain');
  await block(popup, TROLL);
  await click(popup, 'Undo');
  await waitForText(popup, `Unblocked ${TROLL}`);
  expect(await popup.evaluate(() => [...heights])).toHaveLength(1);
});

test('a double click blocks once and undoes nothing', async () => {
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll');
  await block(popup, TROLL);
  const { x, y } = await (await find(popup, 'Undo')).clickablePoint();
  await popup.mouse.move(x, y);
  await popup.mouse.down({ clickCount: 2 });
  await popup.mouse.up({ clickCount: 2 });
  await block(popup, 'noisy.localhost');
  expect(await stage.demo.blocks()).toEqual(['noisy.localhost', TROLL]);
});

test('nothing is sent before the popup opens, and the server fetches a stranger only after the click', async () => {
  await stage.connect();
  const page = await stage.visit('far.localhost/@stranger');
  expect(await stage.demo.requests()).toEqual([]);
  const popup = await stage.session.openPopup(page);
  await waitForText(popup, 'No follows would end');
  const resolving = async () => (await stage.demo.requests()).filter(({ query }) => query.includes('resolve=true'));
  expect(await resolving()).toEqual([]);
  await block(popup, 'stranger@far.localhost');
  expect(await resolving()).toHaveLength(1);
  expect(await stage.demo.blocks()).toEqual(['stranger@far.localhost']);
});

test('a pile-on is blocked in one go, sparing the user and asking about a friend', async () => {
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll/202');
  await click(popup, 'Everyone on this page (7)');
  await click(popup, 'Select all');
  await inspect(popup, 'people');
  await click(popup, 'Block 6 accounts');
  await waitForText(popup, 'Block friend@friendly.localhost?');
  expect((await textOf(popup)).match(/friend@friendly\.localhost\?/g)).toHaveLength(1);
  await expect.poll(async () => (await find(popup, 'Leave as it is')).isIntersectingViewport()).toBe(true);
  await inspect(popup, 'people-question');
  await click(popup, 'Leave as it is');
  await waitForText(popup, 'Blocked 5 of 6 accounts');
  await inspect(popup, 'people-done');
  expect(await stage.demo.blocks()).toEqual([
    'critic@split.localhost',
    'grump@friendly.localhost',
    'heckler@noisy.localhost',
    'stranger@far.localhost',
    TROLL,
  ]);
  await click(await popup.$('details'), 'Undo');
  await expect.poll(stage.demo.blocks).toEqual([]);
});

test('it works from the keyboard, and a held Enter presses nothing', async () => {
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll');
  const focused = () => popup.evaluate(() => document.activeElement.textContent);
  await find(popup, `Block ${TROLL}`);
  for (const key of ['Tab', 'Tab', 'Enter']) await popup.keyboard.press(key);
  await waitForText(popup, `Blocked ${TROLL}`);
  await popup.keyboard.press('Tab');
  expect(await focused()).toBe('Undo');
  await popup.keyboard.press('Enter');
  await waitForText(popup, `Unblocked ${TROLL}`);
  expect(await focused()).toBe(`Unblocked ${TROLL}`);

  await click(popup, 'Someone else');
  await fill(popup, TYPED, 'held.example');
  await find(popup, 'Block held.example');
  await popup.keyboard.down('Enter');
  await popup.keyboard.down('Enter');
  await popup.keyboard.up('Enter');
  expect(await focused()).toBe('Block held.example');
  await fill(popup, TYPED, 'meant.example');
  await find(popup, 'Block meant.example');
  for (const key of ['Enter', 'Enter']) await popup.keyboard.press(key);
  await waitForText(popup, 'Blocked meant.example');
  expect(await stage.demo.blocks()).toEqual(['meant.example']);
});

test('a click made just before the worker is stopped is carried out by the next one', async () => {
  await stage.connect();
  const popup = await popupOn('noisy.localhost/@troll');
  await stage.demo.fault({
    type: 'latency-after',
    ms: 600_000,
    method: 'POST',
    path: '/api/v1/domain_blocks',
    count: 1,
  });
  await click(popup, 'Block noisy.localhost');
  await expect.poll(stage.demo.blocks).toEqual(['noisy.localhost']);
  await stage.session.stopWorker();
  await waitForText(popup, 'Waiting to block noisy.localhost');
  expect(await stage.stored('blocks')).toEqual([]);

  await waitForText(await popupOn('noisy.localhost/@troll'), /(Blocked|Unblock) noisy\.localhost/);
  expect(await stage.stored('actions')).toMatchObject([{ state: 'done' }]);
  expect((await stage.demo.requests()).filter(({ method }) => method === 'POST')).toHaveLength(1);
});

test('over a page that extensions cannot read, it offers the field', async () => {
  await stage.connect();
  const popup = await stage.session.openPopup(await stage.session.openPage('chrome://version'));
  await waitForText(popup, 'Extensions cannot read this page. You can still type a name below.');
  await fill(popup, TYPED, TROLL);
  await block(popup, TROLL);
  expect(await stage.demo.blocks()).toEqual([TROLL]);
});
