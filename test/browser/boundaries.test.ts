import { expect, test, vi } from 'vitest';
import { PAYLOADS } from '../../entrypoints/background/command-schemas.ts';
import { waitForToast } from './support/in-page.ts';
import { click, launchChromium, until, waitForText } from './support/index.ts';
import { useStage } from './support/stage.ts';

// The commands' names are read here, in Node.
vi.mock('../../lib/browser.ts', () => ({}));

const stage = useStage(() => launchChromium({ allowsPrivateWindows: true }));
const TROLL = 'troll@noisy.localhost';
const MARKUP = '<img src=x><b>bold</b>';
const refusal = (detail) => ({ ok: false, problem: { code: 'badMessage', detail } });

/** Opening the popup runs a script in the page, which makes the world that content scripts live in. */
async function contentScriptWorld(page) {
  const popup = await stage.session.openPopup(page);
  await waitForText(popup, TROLL);
  await popup.close();
  const realm = await until('the content script’s world', () => page.extensionRealms()[0]);
  const send = (type, payload) => realm.evaluate((message) => chrome.runtime.sendMessage(message), { type, payload });
  return { realm, send };
}

test('a content script reaches no screen’s command, no storage, and nothing that the user did not start', async () => {
  const connectionId = await stage.connect('admin-token');
  const before = await stage.demo.state();
  const { realm, send } = await contentScriptWorld(await stage.visit('noisy.localhost/@troll'));

  const screenCommands = Object.keys(PAYLOADS).filter((type) => !type.startsWith('page.'));
  expect(screenCommands).toContain('queue.submit');
  const requests = [{ op: 'add', target: 'noisy.localhost' }];
  for (const type of [...screenCommands, 'database.read', 'constructor']) {
    expect(await send(type, { connectionId, kind: 'serverDomain', origin: 'popup', requests }), type).toEqual(
      refusal('type'),
    );
  }
  const isOff = refusal('always-on is off for this site');
  expect(await send('page.check', { handles: [TROLL] })).toEqual(isOff);
  expect(await send('page.blockAuthor', { handle: TROLL })).toEqual(isOff);
  const detection = { author: TROLL, domain: 'noisy.localhost', place: 'fediverse' };
  expect(await send('page.picked', { detection })).toEqual(refusal('page.picked'));
  expect(await send('page.press', { toastId: 'guess', command: 'confirm' })).toEqual(refusal('toastId'));

  expect(await realm.evaluate(() => indexedDB.databases())).toEqual([]);
  expect(await realm.evaluate(() => chrome.storage.local.get())).toEqual({});
  await expect(realm.evaluate(() => chrome.storage.session.get())).rejects.toThrow(/not allowed/);
  expect(await stage.stored('actions')).toEqual([]);
  expect(await stage.demo.state()).toEqual(before);
});

test('without always-on, a content script learns only of the blocks made from its page', async () => {
  const connectionId = await stage.connect();
  const submit = (origin, target) =>
    stage.send('queue.submit', { connectionId, kind: 'account', origin, requests: [{ op: 'add', target }] });
  const handles = [TROLL, 'heckler@noisy.localhost', 'member@home.localhost'];
  const batchIds = [await submit('popup', handles[0]), await submit('manager', handles[1])];
  await expect.poll(() => stage.stored('blocks')).toHaveLength(2);
  const { send } = await contentScriptWorld(await stage.visit('noisy.localhost/@troll'));
  const check = async (ids) => (await send('page.check', { handles, batchIds: ids, tellsOwn: true })).value;
  expect(await check(['guess'])).toEqual([null, null, null]);
  expect(await check(batchIds)).toEqual(['account', null, null]);
});

test('no reply holds a token, and only one store does', async () => {
  const token = 'admin-token';
  const connectionId = await stage.connect(token);
  const list = { connectionId, kind: 'domain' };
  const replies = [
    connectionId,
    await stage.send('connection.sync', { connectionId, depth: 'full' }),
    await stage.send('follows.lookAhead', { ...list, target: 'noisy.localhost' }),
    await stage.send('email.test', { connectionId, address: 'ban.evader@mail.example' }),
    await stage.send('queue.submit', { ...list, origin: 'popup', requests: [{ op: 'add', target: 'a.example' }] }),
    await stage.send('signIn.begin', { server: stage.demo.url, moderation: false, followCounts: false }),
  ];
  const [{ clientSecret }] = await stage.stored('registrations');
  const holders = (await stage.stored()).filter((record) => JSON.stringify(record).includes(token));
  expect(holders).toEqual(await stage.stored('secrets'));
  expect(holders).toHaveLength(1);
  await stage.demo.control('POST', 'revoke', { token });
  replies.push(await stage.send('connection.sync', { connectionId, depth: 'quick' }));
  replies.push(await stage.send('connection.signOut', { connectionId }));
  for (const secret of [token, clientSecret]) expect(JSON.stringify(replies)).not.toContain(secret);
});

test('markup in a name or in a server’s words stays text in the popup and the toast', async () => {
  await stage.extend({
    accounts: [{ acct: 'sly@noisy.localhost', displayName: MARKUP }],
    posts: [{ id: '300', author: 'sly@noisy.localhost', replyTo: '202', text: 'Hello' }],
  });
  await stage.connect();
  await stage.demo.fault({ type: 'status', status: 422, body: { error: MARKUP }, method: 'POST', path: '/api/*' });
  await stage.session.allowHost('http://noisy.localhost/*');
  const page = await stage.visit('noisy.localhost/@troll/202');
  const popup = await stage.session.openPopup(page);
  await click(popup, 'Everyone on this page (8)');
  await waitForText(popup, 'sly@noisy.localhost');
  expect(await popup.$$eval('label[title]', (labels) => labels.map(({ title }) => title))).toContain(MARKUP);
  await click(popup, `Block ${TROLL}`);
  await waitForText(popup, `Your server refused: ${MARKUP}`);
  expect(await popup.$('main img, main b')).toBeNull();

  await click(popup, 'More options');
  await click(popup, 'Always on for this site');
  await until('Block buttons', () => page.$('palisade-block'));
  await popup.close();
  await click(page, 'Block sly@noisy.localhost');
  await waitForToast(page, `Your server refused: ${MARKUP}`);
  expect(await page.$('palisade-toast >>> :is(img, b)')).toBeNull();
});

test('a block from a private window keeps no source page', async () => {
  await stage.connect();
  const url = stage.demo.at('noisy.localhost/@troll?private-visit');
  await stage.evaluate((address) => chrome.windows.create({ url: address, incognito: true }), url);
  const popup = await stage.session.openPopup(await stage.session.waitForPage(url));
  await click(popup, `Block ${TROLL}`);
  await waitForText(popup, `Blocked ${TROLL}`);
  expect(await stage.stored('batches')).toMatchObject([{ isPrivate: true }]);
  expect(await stage.stored('notes')).toMatchObject([{ target: TROLL }]);
  expect(JSON.stringify(await stage.stored())).not.toContain('private-visit');
});
