import { expect, test } from 'vitest';
import { click, clickToClose, fill, find, launchChromium, textOf, until, waitForText } from './support/index.ts';
import { download } from './support/lists.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const POLICY = '/api/v2/notifications/policy';
const [DEFENDER, FRIEND] = ['defender@kind.localhost', 'friend@friendly.localhost'];
const MOST_TABS = 40;

const MOUSE = {
  press: (page, name) => click(page, name),
  type: fill,
  async open() {
    const popup = await stage.popupOn('home.localhost/notifications');
    await stage.sleep();
    await clickToClose(popup, 'Open Mentions');
    return stage.session.waitForPage('options.html#/mentions');
  },
};

/** Tabs forwards or back, as someone who sees where the control is would. */
async function tabTo(page, name) {
  const control = await find((await page.$('dialog[open]')) ?? page, name);
  for (let tabs = 0; tabs < MOST_TABS; tabs += 1) {
    const side = await control.evaluate((goal) => document.activeElement.compareDocumentPosition(goal));
    if (side === 0) return;
    // The second bit says that it comes earlier.
    if (side & 2) await page.keyboard.down('Shift');
    await page.keyboard.press('Tab');
    await page.keyboard.up('Shift');
  }
  throw new Error(`"${name}" is more than ${MOST_TABS} tabs away.`);
}

const KEYBOARD = {
  press: (page, name) => tabTo(page, name).then(() => page.keyboard.press('Enter')),
  type: (page, name, text) => tabTo(page, name).then(() => page.keyboard.type(text)),
  async open() {
    const page = await stage.session.openManager('#/history');
    await KEYBOARD.press(page, 'Mentions');
    return page;
  },
};

/** Runs in the page. Notes each of the attackers' words that is ever in it, shown or not. */
function watchForAbuse() {
  const look = () => {
    window.abuse.push(...(document.body.innerHTML.match(/shrivelled|fraud|laughable/gi) ?? []));
  };
  window.abuse = [];
  look();
  new MutationObserver(look).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributes: true,
  });
}

test.each([
  ['mouse', MOUSE],
  ['keyboard', KEYBOARD],
])('by %s: Shield on, the attackers blocked unread, the evidence exported, and all undone', async (_name, user) => {
  await stage.connect();
  const policy = async () => ({ ...(await stage.demo.api('user-token', 'GET', POLICY)), summary: undefined });
  const [policyBefore, { posts, notifications }] = [await policy(), await stage.demo.state()];
  const attackers = [...new Set(posts.filter(({ text }) => text.includes('#marrowgate')).map(({ author }) => author))];
  const spared = notifications.filter(({ from }) => !attackers.includes(from));
  const page = await user.open();
  await page.evaluate(watchForAbuse);

  await user.press(page, 'Turn on Shield');
  await waitForText(page, /Shield is on until.*Read all 65 of your notifications/);
  // The key that turned it on must not be able to turn it off.
  expect(await page.evaluate(() => document.activeElement.localName)).not.toBe('button');
  await stage.demo.control('POST', 'posts', {
    author: 'late@shed.localhost',
    text: '@member@home.localhost Fraud! #marrowgate',
  });
  await user.press(page, 'Look again');
  await waitForText(page, /Read all 66 of.* late@shed\.localhost 1 mention · 1 filtered/);

  await user.type(page, 'Used the word', 'marrowgate');
  await user.press(page, 'Select all');
  await stage.sleep();
  await stage.demo.control('DELETE', 'log');
  await user.press(page, 'Block…');
  await waitForText(page, /4 of them follow you.*Undo unblocks them\. It cannot bring back followers/);
  await user.press(page, 'Block 41 accounts');
  await waitForText(page, /Blocked 41 accounts.*Evidence kept about 41 people/);
  expect(await page.evaluate(() => document.activeElement.closest('.batch') !== null)).toBe(true);
  expect(await stage.demo.blocks()).toEqual([...attackers, 'late@shed.localhost'].sort());
  expect((await stage.demo.requests()).length).toBeLessThanOrEqual(41 + 4);
  expect(await stage.demo.rows('notifications')).toEqual(spared);
  expect(spared.map(({ from }) => from)).toEqual(expect.arrayContaining([DEFENDER, FRIEND]));

  await user.press(page, 'Evidence kept about 41 people');
  await user.press(page, 'Select all');
  const { text: exported } = await download(page, 'Export as HTML', user.press);
  expect([...attackers, 'Fraud!'].filter((words) => !exported.includes(words))).toEqual([]);
  expect(await textOf(page)).not.toMatch(/defender|friend@/);

  await user.press(page, 'Mentions');
  await user.press(page, 'Undo');
  await waitForText(page, 'Unblocked 41 accounts');
  await user.press(page, 'Turn off Shield');
  await waitForText(page, 'Shield is off');
  expect([await stage.demo.blocks(), await policy()]).toEqual([[], policyBefore]);
  expect(await stage.demo.following()).toContain(FRIEND);
  expect(await page.evaluate(() => window.abuse)).toEqual([]);
});

test('Shield outlasts a restart, shows in the popup, and ends with no screen open', async () => {
  const connectionId = await stage.connect();
  const strangers = async () => (await stage.demo.api('user-token', 'GET', POLICY)).for_not_following;
  await stage.send('shield.turnOn', { connectionId });
  await stage.restart();
  const popup = await stage.popupOn('noisy.localhost/@troll');
  await waitForText(popup, 'Shield is on until');
  await popup.close();
  await stage.send('shield.turnOn', { connectionId, hours: 2 / 3600 });
  await stage.sleep();
  await until('the alarm to end it', async () => (await strangers()) === 'accept');
});

test('a row keeps its place under the pointer when a block would sort it elsewhere', async () => {
  const connectionId = await stage.connect();
  const page = await stage.session.openManager('#/mentions');
  await waitForText(page, 'Read all 65');
  await (await find(page, 'Sort by')).select('status');
  const firstRow = () => page.$eval('.sender label', ({ textContent }) => textContent);
  const first = await firstRow();
  await page.hover('.sender label');
  await stage.send('queue.submit', {
    connectionId,
    kind: 'account',
    origin: 'popup',
    requests: [{ op: 'add', target: first }],
  });
  await until('the row to say so', () => page.$('.sender:first-child .chip.good'));
  expect(await firstRow()).toBe(first);
  await page.mouse.move(0, 0);
  await expect.poll(firstRow).not.toBe(first);
});
