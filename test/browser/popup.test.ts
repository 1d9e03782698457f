import { expect, test } from 'vitest';
import { click, fill, find, inspected, launchChromium, textOf, waitForText } from './support/index.ts';
import { useStage } from './support/stage.ts';

const stage = useStage((port) => launchChromium({ hosts: { 'alpha.app.net': port } }));
const { popupOn } = stage;
const inspect = async (popup, name) => expect(await inspected(popup, `popup-${name}`)).toEqual([]);
const TROLL = 'troll@noisy.localhost';
const TYPED = 'Block someone else';

async function block(popup, target) {
  await click(popup, `Block ${target}`);
  await waitForText(popup, `Blocked ${target}`);
}

test('before sign-in it names the author and domain, and leads to the sign-in', async () => {
  const popup = await popupOn('noisy.localhost/@troll');
  await waitForText(popup, /AUTHOR troll@noisy\.localhost DOMAIN noisy\.localhost/);
  await inspect(popup, 'welcome');
  expect(await stage.demo.requests()).toEqual([]);
  await click(popup, 'Connect your account');
  await waitForText(await stage.session.waitForPage('options.html#/connections'), 'Connect an account');
});

test('one click blocks, Undo reverses it, and a later popup unblocks', async () => {
  await stage.connect();
  const page = await stage.visit('noisy.localhost/@troll');
  const popup = await stage.session.openPopup(page);
  await waitForText(popup, /No follows would end.*No follows would end/);
  await inspect(popup, 'ready');
  await block(popup, TROLL);
  await inspect(popup, 'blocked');
  expect(await stage.stored('notes')).toMatchObject([{ target: TROLL, sourceUrl: page.url() }]);
  await click(popup, 'Undo');
  await waitForText(popup, `Unblocked ${TROLL}`);
  await find(popup, `Block ${TROLL}`);
  await inspect(popup, 'undone');
  expect(await stage.demo.blocks()).toEqual([]);
  await block(popup, TROLL);
  await block(popup, 'noisy.localhost');

  const later = await stage.session.openPopup(page);
  await find(later, 'Unblock noisy.localhost');
  await inspect(later, 'already');
  await click(later, `Unblock ${TROLL}`);
  await waitForText(later, `Unblocked ${TROLL}`);
  expect(await stage.demo.blocks()).toEqual(['noisy.localhost']);
});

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

test('a page with no author offers its domain, and an unreadable page the field', async () => {
  await stage.connect();
  const plain = await stage.session.openPopup(await stage.visitHtml('<h1>News</h1>'));
  await waitForText(plain, /names no single fediverse author.*Block site\.localhost.*Also hides posts that link to it/);
  await inspect(plain, 'no-author');

  const unreadable = await stage.session.openPopup(await stage.session.openPage('chrome://version'));
  await waitForText(unreadable, 'Extensions cannot read this page. You can still type a name below.');
  await inspect(unreadable, 'unreadable');
  await stage.demo.control('DELETE', 'log');
  await fill(unreadable, TYPED, 'troll');
  await waitForText(unreadable, 'Type a full handle');
  for (const [typed, button, blocked] of [
    ['@Heckler@Noisy.localhost', 'heckler@noisy.localhost'],
    ['https://noisy.localhost/@troll/202', TROLL],
    ['「Spam[.]Example」、', 'spam.example'],
    ['bücher.example', 'bücher.example (xn--bcher-kva.example)', 'xn--bcher-kva.example'],
  ]) {
    await fill(unreadable, TYPED, typed);
    await block(unreadable, button);
    expect(await stage.demo.blocks()).toContain(blocked ?? button);
  }
  await inspect(unreadable, 'typed-unicode');
  expect(await stage.demo.blocks()).toHaveLength(4);
  expect((await stage.stored('notes')).filter(({ sourceUrl }) => sourceUrl)).toEqual([]);
  const previewed = (await stage.demo.requests()).filter(({ path }) => path.endsWith('/preview'));
  expect(previewed).toHaveLength(2);
});

test('the domain blocked is the handle’s, and a credited server is a choice of its own', async () => {
  await stage.connect();
  await block(await popupOn('social.split.localhost/@critic'), 'split.localhost');
  const popup = await popupOn('blog.localhost/your-hobby');
  await find(popup, 'Block writer@press.localhost');
  await click(popup, 'More options');
  await waitForText(popup, /Block writer@press\.localhost.*Block blog\.localhost.*SERVER.*Block press\.localhost/);
  await inspect(popup, 'credited');
  await block(popup, 'press.localhost');
  expect(await stage.demo.blocks()).toEqual(['press.localhost', 'split.localhost']);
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

test('a near match from the server’s search is never blocked', async () => {
  await stage.extend({ accounts: [{ acct: 'someone@nosy.localhost' }] });
  await stage.connect();
  const near = await stage.demo.api('user-token', 'GET', '/api/v2/search?q=troll@nosy.localhost&resolve=true');
  expect(near.accounts.map(({ acct }) => acct)).toContain(TROLL);
  const page = await stage.visitHtml('<meta name="fediverse:creator" content="@troll@nosy.localhost">');
  const popup = await stage.session.openPopup(page);
  await click(popup, 'Block troll@nosy.localhost');
  await waitForText(popup, 'so nobody was blocked');
  await inspect(popup, 'unknown-account');
  expect(await stage.demo.blocks()).toEqual([]);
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

test('an App.net page blocks on App.net, and only there', async () => {
  await stage.connect();
  const page = await stage.visitHtml('<h1>A post</h1>', 'alpha.app.net/troll/post/101');
  await waitForText(await stage.session.openPopup(page), 'no App.net account is connected');
  await stage.connect('appnet-user-token');
  const popup = await stage.session.openPopup(page);
  await block(popup, 'troll@app.net');
  expect(await textOf(popup)).not.toContain('DOMAIN');
  await inspect(popup, 'appnet');
  expect((await stage.demo.control('GET', 'state')).appnet.blocks).toMatchObject([{ by: 'member', target: 'troll' }]);
  expect(await stage.demo.blocks()).toEqual([]);
});

test('a click goes to the default connection, or to all, and one Undo takes it all back', async () => {
  await stage.connect();
  await stage.send('settings.save', { defaultConnectionId: await stage.connect('moderator-token') });
  const both = () => Promise.all([stage.demo.blocksOf('member'), stage.demo.blocksOf('moderator')]);
  await block(await popupOn('noisy.localhost/@troll'), TROLL);
  expect(await both()).toEqual([[], [TROLL]]);

  await stage.send('settings.save', { useAllConnections: true });
  const popup = await popupOn('noisy.localhost/@troll');
  await waitForText(popup, 'Blocked on 1 of 2');
  await click(popup, 'Block noisy.localhost');
  await expect.poll(both).toEqual([['noisy.localhost'], ['noisy.localhost', TROLL]]);
  await waitForText(popup, /Blocked noisy\.localhost.*: Blocked noisy\.localhost/);
  await inspect(popup, 'several');
  await click(popup, 'Undo');
  await expect.poll(both).toEqual([[], [TROLL]]);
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
