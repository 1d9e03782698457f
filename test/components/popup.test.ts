import { beforeEach, expect, test } from 'vitest';
import {
  click,
  connect,
  fill,
  find,
  followTab,
  inspect,
  popupOn,
  popupOver,
  send,
  serveDemo,
  server,
  stored,
  textOf,
  textsOf,
  waitForText,
} from './support/index.ts';

const TROLL = 'troll@noisy.localhost';
const TYPED = 'Block someone else';

async function block(target) {
  await click(`Block ${target}`);
  await waitForText(`Blocked ${target}`);
}

beforeEach(() => serveDemo());

test('before sign-in it names the author and domain, and leads to the sign-in', async () => {
  await popupOn('noisy.localhost/@troll');
  await waitForText(/Author troll@noisy\.localhost Domain noisy\.localhost/);
  inspect('welcome');
  expect(await server.requests()).toEqual([]);
  await click('Connect your account');
  await followTab('#/connections');
  await waitForText('Connect an account');
});

test('a page with no author offers its domain, and an unreadable page the field', async () => {
  await connect();
  await popupOver('http://site.localhost/', '<h1>News</h1>');
  await waitForText(/names no single fediverse author.*Block site\.localhost.*Also hides posts that link to it/);
  inspect('no-author');

  await popupOver();
  await waitForText('Extensions cannot read this page. You can still type a name below.');
  inspect('unreadable');
  await server.control('DELETE', 'log');
  await fill(TYPED, 'troll');
  await waitForText('Type a full handle');
  for (const [typed, button, blocked] of [
    ['@Heckler@Noisy.localhost', 'heckler@noisy.localhost'],
    ['https://noisy.localhost/@troll/202', TROLL],
    ['「Spam[.]Example」、', 'spam.example'],
    ['bücher.example', 'bücher.example (xn--bcher-kva.example)', 'xn--bcher-kva.example'],
  ]) {
    await fill(TYPED, typed);
    await block(button);
    expect(await server.blocks()).toContain(blocked ?? button);
  }
  inspect('typed-unicode');
  expect(await server.blocks()).toHaveLength(4);
  expect((await stored('notes')).filter(({ sourceUrl }) => sourceUrl)).toEqual([]);
  const previewed = (await server.requests()).filter(({ path }) => path.endsWith('/preview'));
  expect(previewed).toHaveLength(2);
});

test('the domain blocked is the handle’s, and a credited server is a choice of its own', async () => {
  await connect();
  await popupOn('social.split.localhost/@critic');
  await block('split.localhost');
  await popupOn('blog.localhost/your-hobby');
  await find('Block writer@press.localhost');
  await click('More options');
  await waitForText(/Block writer@press\.localhost.*Block blog\.localhost.*server.*Block press\.localhost/);
  inspect('credited');
  await block('press.localhost');
  expect(await server.blocks()).toEqual(['press.localhost', 'split.localhost']);
});

test('a near match from the server’s search is never blocked', async () => {
  await server.extendDemo({ accounts: [{ acct: 'someone@nosy.localhost' }] });
  await connect();
  const near = await server.api('user-token', 'GET', '/api/v2/search?q=troll@nosy.localhost&resolve=true');
  expect(near.accounts.map(({ acct }) => acct)).toContain(TROLL);
  await popupOver('http://site.localhost/', '<meta name="fediverse:creator" content="@troll@nosy.localhost">');
  await click('Block troll@nosy.localhost');
  await waitForText('so nobody was blocked');
  inspect('unknown-account');
  expect(await server.blocks()).toEqual([]);
});

test('an App.net page blocks on App.net, and only there', async () => {
  await connect();
  const open = () => popupOver('https://alpha.app.net/troll/post/101', '<h1>A post</h1>');
  await open();
  await waitForText('no App.net account is connected');
  await connect('appnet-user-token');
  await open();
  await block('troll@app.net');
  expect(textOf()).not.toContain('Domain');
  inspect('appnet');
  expect((await server.control('GET', 'state')).appnet.blocks).toMatchObject([{ by: 'member', target: 'troll' }]);
  expect(await server.blocks()).toEqual([]);
});

test('a click goes to the default connection, or to all, and one Undo takes it all back', async () => {
  await connect();
  await send('settings.save', { defaultConnectionId: await connect('moderator-token') });
  const both = () => Promise.all([server.blocksOf('member'), server.blocksOf('moderator')]);
  await popupOn('noisy.localhost/@troll');
  await block(TROLL);
  expect(await both()).toEqual([[], [TROLL]]);

  await send('settings.save', { useAllConnections: true });
  await popupOn('noisy.localhost/@troll');
  await waitForText('Blocked on 1 of 2');
  await click('Block noisy.localhost');
  await expect.poll(both).toEqual([['noisy.localhost'], ['noisy.localhost', TROLL]]);
  await waitForText(/Blocked noisy\.localhost.*: Blocked noisy\.localhost/);
  inspect('several');
  await click('Undo');
  await expect.poll(both).toEqual([[], [TROLL]]);
});

test('on a blog an admin sees one leading button and the domain, and every step fits', async () => {
  await connect('admin-token');
  await popupOn('blog.localhost/your-hobby');
  await waitForText(/No follows would end.*No follows would end/);
  expect(textsOf('main button, summary')).toEqual([
    'Block writer@press.localhost',
    'Mute…',
    'Save evidence',
    'Block blog.localhost',
    'Someone else',
    'For your whole server',
    'More options',
  ]);
  inspect('calm');
  for (const [step, shows] of [
    ['More options', 'Block press.localhost'],
    ['For your whole server', 'Suspend blog.localhost'],
    ['Someone else', `Block ${TROLL}`],
  ]) {
    await click(step);
    if (step === 'Someone else') await fill('Block someone else', TROLL);
    await find(shows);
    expect(textsOf('.primary')).toEqual(['Block writer@press.localhost']);
    inspect(`step-${step.split(' ')[0].toLowerCase()}`);
  }
});

test('a thread’s people fit too, and with no author the domain leads', async () => {
  await connect('admin-token');
  await popupOn('noisy.localhost/@troll/202');
  await click('Everyone on this page (7)');
  await find('Select all');
  inspect('people-of-an-admin');
  await popupOver('http://site.localhost/', '<h1>News</h1>');
  expect(textsOf('.primary')).toEqual(['Block site.localhost']);
});
