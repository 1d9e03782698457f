import { expect, test } from 'vitest';
import { click, DIALECT, fill, textOf, waitForNoText, waitForText } from './support/index.ts';
import { choose, dialogOf, inspect, rowNames, stored, typeEntries, useManager } from './support/manager.ts';

const world = useManager();
const domainsOf = (token) => world.api(token, 'GET', '/api/v1/domain_blocks');

async function connectOn(page, token) {
  await fill(page, 'Server', world.mock.url);
  await fill(page, 'Access token', token);
  await click(page, 'Connect with token');
}

test('a bad server or token is refused by cause', async () => {
  const page = await world.start('#/connections', []);
  await connectOn(page, 'wrong');
  await waitForText(page, 'does not accept that access token');
  await inspect(page, 'connect-error');
  for (const [server, cause] of [
    ['http://plain.example', 'does not use https'],
    ['not a server', 'is not a server’s address'],
  ]) {
    await fill(page, 'Server', server);
    await click(page, 'Connect with token');
    await waitForText(page, cause);
  }
  await world.control('faults', { type: 'drop-before' });
  await connectOn(page, 'user-token');
  await waitForText(page, 'did not answer');
  await inspect(page, 'connect-unreachable');
  expect(await stored(page, 'connections')).toEqual([]);
});

test('a connection shows only what its role, scopes and server allow, and says why', async () => {
  const prepare = () => world.control('faults', { type: 'missing', path: '/api/v1/admin/email_domain_blocks*' });
  const page = await world.start('#/connections', ['readonly-token', 'moderator-token', 'admin-token'], { prepare });
  await waitForText(page, /member@home\.example.*?Domains View only/);
  await waitForText(
    page,
    /moderator@home\.example.*?Links Available Moderation Your role on this server does not allow it/,
  );
  await waitForText(
    page,
    /admin@home\.example.*?Server domains Available Email domains This server’s software does not offer it to apps/,
  );
  await inspect(page, 'connections');

  await page.evaluate(() => location.assign('#/email-domains'));
  await waitForText(page, 'Not available on admin@home.example. This server’s software does not offer it to apps.');
  await inspect(page, 'unavailable');
  await click(page, 'Domains');
  await waitForText(page, 'can show the list, but not change it');
  expect(await textOf(page)).not.toContain('Add blocks Last');
});

test('each connection has its own cache, and signing out clears only that one', async () => {
  const page = await world.start('#/domains', ['user-token', 'admin-token']);
  for (const [handle, domain] of [
    ['member@home.example', 'mine.example'],
    ['admin@home.example', 'theirs.example'],
  ]) {
    await choose(page, 'Connection', handle);
    await typeEntries(page, 'Domains or links', domain);
    await click(page, `Block ${domain}`);
    await expect.poll(() => rowNames(page)).toEqual([domain]);
  }
  expect([await domainsOf('user-token'), await domainsOf('admin-token')]).toEqual([
    ['mine.example'],
    ['theirs.example'],
  ]);

  await click(page, 'Connections');
  await click(page, 'Use for one click');
  await expect
    .poll(() => page.$eval('article.connection:has(.chip) h2', ({ textContent }) => textContent))
    .toBe('admin@home.example');
  await click(await page.$('article.connection:has(.chip)'), 'Sign out');
  const dialog = await dialogOf(page);
  await inspect(page, 'sign-out');
  await click(dialog, 'Sign out');
  await waitForNoText(page, 'admin@home.example');
  const left = JSON.stringify(await stored(page));
  expect(left).toContain('mine.example');
  expect(left).not.toMatch(/theirs\.example|admin-token/);
  expect(await domainsOf('admin-token')).toEqual(['theirs.example']);
});

test('a revoked token asks for a new sign-in, and loses no waiting work or note', async () => {
  const tokens = [{ token: 'second-token', user: 'member', scopes: ['read', 'write'] }];
  const page = await world.start('#/domains', ['user-token'], {
    scenario: { version: 1, extends: 'basic', mastodon: { tokens } },
  });
  await waitForText(page, 'Last synced');
  await world.control('revoke', { token: 'user-token' });
  await typeEntries(page, 'Domains or links', 'later.example');
  await fill(page, 'Reason (only on this device)', 'remember this');
  await click(page, 'Block later.example');
  await waitForText(page, 'Waiting to block later.example Your server no longer accepts');
  await inspect(page, 'signed-out');

  await click(page, 'Go to Connections');
  await waitForText(page, 'Sign in again');
  await connectOn(page, 'second-token');
  await expect.poll(() => domainsOf('second-token')).toEqual(['later.example']);
  await click(page, 'Domains');
  await waitForText(page, 'remember this');
});

test('App.net: blocks and unblocks with a user token, and shows the list with an app token', async () => {
  const blocked = async () =>
    (await world.api('appnet-user-token', 'GET', '/users/me/blocked')).data.map(({ username }) => username).sort();
  const page = await world.start('#/accounts', ['appnet-user-token']);
  await typeEntries(page, 'Handles or profile links', '@troll https://alpha.app.net/spammer');
  await click(page, 'Block 2 accounts');
  await waitForText(page, 'Blocked 2 accounts');
  expect(await blocked()).toEqual(['spammer', 'troll']);
  await click(page, 'Unblock spammer@app.net');
  await expect.poll(blocked).toEqual(['troll']);

  await click(page, 'Connections');
  await connectOn(page, 'appnet-app-token');
  await fill(page, 'App.net user', 'member');
  await click(page, 'Connect with token');
  await waitForText(page, 'App token for');
  await click(page, 'Accounts');
  await choose(page, 'Connection', 'member@app.net (app token)');
  await waitForText(page, 'can show the list, but not change it');
  await expect.poll(() => rowNames(page)).toEqual(['troll@app.net']);
  expect((await world.control('log')).map(({ path }) => path)).toContain('/users/blocked/ids');
});

test('history undoes a block that ended follows, follows again, and says that followers stay lost', async () => {
  const friend = await world.start('#/domains', ['user-token']).then(async (page) => ({
    page,
    id: (await world.api('user-token', 'GET', '/api/v1/accounts/lookup?acct=friend@friendly.example')).id,
  }));
  const { page } = friend;
  const relationship = async () =>
    (await world.api('user-token', 'GET', `/api/v1/accounts/relationships?id[]=${friend.id}`))[0];
  await typeEntries(page, 'Domains or links', 'friendly.example');
  await click(page, 'Block friendly.example');
  await waitForText(page, 'You follow 1 account there, and 1 account there follows you.');
  expect(await domainsOf('user-token')).toEqual([]);
  await inspect(page, 'question');
  await click(page, 'Block friendly.example');
  await waitForText(page, 'Blocked friendly.example');
  expect(await relationship()).toMatchObject({ following: DIALECT === 'documented', followed_by: false });

  await click(page, 'History');
  await fill(page, 'Search', 'friendly');
  await click(page, 'Undo');
  await waitForText(page, 'Before the block you followed friend@friendly.example');
  await waitForText(page, 'Followers cannot be brought back');
  await click(page, 'Follow again');
  // As documented, a domain block leaves the user's own follows, so there is nothing to redo.
  await waitForText(page, DIALECT === 'current' ? 'Asked to follow friend@' : 'Nothing changed for friend@');
  expect(await relationship()).toMatchObject({ following: true, followed_by: false, domain_blocking: false });
  await inspect(page, 'history-follows');

  await click(page, 'Clear history');
  await click(await dialogOf(page), 'Clear history');
  await waitForText(page, 'Nothing in the history matches');
  expect(await stored(page, 'actions')).toEqual([]);
});
