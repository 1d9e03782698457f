import { expect, test } from 'vitest';
import {
  choose,
  click,
  dialogOf,
  fill,
  inspect,
  one,
  rowNames,
  server,
  start,
  stored,
  textOf,
  typeEntries,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const domainsOf = (token) => server.api(token, 'GET', '/api/v1/domain_blocks');

async function connectOn(token) {
  await fill('Server', server.url);
  await fill('Access token', token);
  await click('Connect with token');
}

test('a bad server or token is refused by cause', async () => {
  await start('#/connections', []);
  await connectOn('wrong');
  await waitForText('does not accept that access token');
  inspect('connect-error');
  for (const [server, cause] of [
    ['http://plain.example', 'does not use https'],
    ['', 'Type your server’s name under Server first'],
    ['not a server', 'is not a server’s address'],
  ]) {
    await fill('Server', server);
    await click('Connect with token');
    await waitForText(cause);
  }
  await server.fault({ type: 'drop-before' });
  await connectOn('user-token');
  await waitForText('did not answer');
  inspect('connect-unreachable');
  expect(await stored('connections')).toEqual([]);
});

test('a connection shows only what its role, scopes and server allow, and says why', async () => {
  const prepare = () => server.fault({ type: 'missing', path: '/api/v1/admin/email_domain_blocks*' });
  await start('#/connections', ['readonly-token', 'moderator-token', 'admin-token'], { prepare });
  await waitForText(/member@home\.example.*?Domains View only/);
  await waitForText(/moderator@home\.example.*?Links Available Moderation Your role on this server does not allow it/);
  await waitForText(
    /admin@home\.example.*?Server domains Available Email domains This server’s software does not offer it to apps/,
  );
  inspect('connections');

  location.assign('#/email-domains');
  await waitForText('Not available on admin@home.example. This server’s software does not offer it to apps.');
  inspect('unavailable');
  await click('Domains');
  await waitForText('can show the list, but not change it');
  expect(textOf()).not.toContain('Add blocks Last');
});

test('each connection has its own cache, and signing out clears only that one', async () => {
  await start('#/domains', ['user-token', 'admin-token']);
  for (const [handle, domain] of [
    ['member@home.example', 'mine.example'],
    ['admin@home.example', 'theirs.example'],
  ]) {
    await choose('Connection', handle);
    await typeEntries('Domains or links', domain);
    await click(`Block ${domain}`);
    await expect.poll(rowNames).toEqual([domain]);
  }
  expect([await domainsOf('user-token'), await domainsOf('admin-token')]).toEqual([
    ['mine.example'],
    ['theirs.example'],
  ]);

  await click('Connections');
  await click('Use for one click');
  await expect.poll(() => one('article.connection:has(.chip) h2')?.textContent).toBe('admin@home.example');
  await click('Sign out', { within: one('article.connection:has(.chip)') });
  await dialogOf();
  inspect('sign-out');
  await click('Sign out');
  await waitForNoText('admin@home.example');
  const left = JSON.stringify(await stored());
  expect(left).toContain('mine.example');
  expect(left).not.toMatch(/theirs\.example|admin-token/);
  expect(await domainsOf('admin-token')).toEqual(['theirs.example']);
});

test('a revoked token asks for a new sign-in, and loses no waiting work or note', async () => {
  const tokens = [{ token: 'second-token', user: 'member', scopes: ['read', 'write'] }];
  await start('#/domains', ['user-token'], {
    scenario: { version: 1, extends: 'basic', mastodon: { tokens } },
  });
  await waitForText('Last synced');
  await server.control('POST', 'revoke', { token: 'user-token' });
  await typeEntries('Domains or links', 'later.example');
  await fill('Reason (only on this device)', 'remember this');
  await click('Block later.example');
  await waitForText('Waiting to block later.example Your server no longer accepts');
  inspect('signed-out');

  await click('Go to Connections');
  await waitForText('Sign in again');
  await connectOn('second-token');
  await expect.poll(() => domainsOf('second-token')).toEqual(['later.example']);
  await click('Domains');
  await waitForText('remember this');
});

test('App.net: blocks and unblocks with a user token, and shows the list with an app token', async () => {
  const blocked = async () =>
    (await server.api('appnet-user-token', 'GET', '/users/me/blocked')).data.map(({ username }) => username).sort();
  await start('#/accounts', ['appnet-user-token']);
  await typeEntries('Handles or profile links', '@troll https://alpha.app.net/spammer');
  await click('Block 2 accounts');
  await waitForText('Blocked 2 accounts');
  expect(await blocked()).toEqual(['spammer', 'troll']);
  await click('Unblock spammer@app.net');
  await expect.poll(blocked).toEqual(['troll']);

  await click('Connections');
  await connectOn('appnet-app-token');
  await fill('App.net user', 'member');
  await click('Connect with token');
  await waitForText('App token for');
  await click('Accounts');
  await choose('Connection', 'member@app.net (app token)');
  await waitForText('can show the list, but not change it');
  await expect.poll(rowNames).toEqual(['troll@app.net']);
  expect((await server.log()).map(({ path }) => path)).toContain('/users/blocked/ids');
});
