import { expect, test } from 'vitest';
import { click, fill, launchChromium, waitForNoText, waitForText } from './support/index.ts';
import { inspect } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const NO_LISTS = 'This sign-in cannot read or change your lists';
const issuedTokens = async () => (await stage.demo.state()).tokens.filter(({ issued }) => issued);

async function reachConsent() {
  const manager = await stage.session.openManager('#/connections');
  await fill(manager, 'Server', stage.demo.url);
  await click(manager, 'Sign in', 'button');
  return { manager, consent: await stage.session.waitForPage('/oauth/authorize') };
}

/** The window closes in the middle of the click. */
const answer = (consent, name) => click(consent, name).catch(() => expect(consent.isClosed()).toBe(true));

test('denying consent connects nothing', async () => {
  const { manager, consent } = await reachConsent();
  await answer(consent, 'Deny');
  await waitForText(manager, 'nothing was connected');
  expect(await stage.stored('connections')).toEqual([]);
  expect(await issuedTokens()).toEqual([]);
});

test('signing out revokes the token and forgets the account', async () => {
  await stage.extend({ domainBlocks: [{ by: 'member', domain: 'old.example' }] });
  const { manager, consent } = await reachConsent();
  expect(new URL(consent.url()).searchParams.get('code_challenge_method')).toBe('S256');
  await answer(consent, 'Authorize');
  await expect.poll(() => stage.stored('blocks')).toMatchObject([{ target: 'old.example' }]);
  const [{ token, scopes }] = await issuedTokens();
  expect(scopes.filter((scope) => !/^(read|write):/.test(scope))).toEqual([]);

  await click(manager, 'Sign out');
  await click(await manager.waitForSelector('dialog[open]'), 'Sign out');
  await expect.poll(issuedTokens).toMatchObject([{ token, state: 'revoked' }]);
  await expect.poll(() => stage.stored('connections')).toEqual([]);
  expect(JSON.stringify(await stage.stored())).not.toMatch(new RegExp(`${token}|old\\.example`));
});

test('sign in, block author and domain with one click each, and find both after a restart with the server down', async () => {
  const { manager, consent } = await reachConsent();
  await answer(consent, 'Authorize');
  await waitForText(manager, 'member@home.localhost');

  const popup = await stage.session.openPopup(await stage.visit('noisy.localhost/@troll'));
  for (const target of ['troll@noisy.localhost', 'noisy.localhost']) {
    await click(popup, `Block ${target}`);
    await waitForText(popup, `Blocked ${target}`);
  }
  expect(await stage.demo.blocks()).toEqual(['noisy.localhost', 'troll@noisy.localhost']);
  const writes = (await stage.demo.requests()).filter(({ method, path }) => method === 'POST' && /block/.test(path));
  expect(writes).toHaveLength(2);

  const copy = await (await stage.visit('noisy.localhost/@troll')).evaluate(() => document.body.outerHTML);
  await stage.demo.close();
  await stage.restart();
  await waitForText(await stage.session.openManager('#/accounts'), 'troll@noisy.localhost');
  await waitForText(await stage.session.openManager('#/domains'), 'noisy.localhost');
  const again = await stage.session.openPopup(await stage.visitHtml(copy, 'noisy.localhost/@troll'));
  await waitForText(again, /Unblock troll@noisy\.localhost.*Unblock noisy\.localhost/);
});

test('signing in again asks for all that the last sign-in had', async () => {
  const manager = await stage.session.openManager('#/connections');
  await fill(manager, 'Server', stage.demo.url);
  await click(manager, 'I moderate this server: ask for the moderation tools too');
  await click(manager, 'Also count the follows that a suspension would end');
  await click(manager, 'Sign in', 'button');
  const consent = await stage.session.waitForPage('/oauth/authorize');
  const scopesAskedBy = (page) => new URL(page.url()).searchParams.get('scope').split(' ');
  const first = scopesAskedBy(consent);
  expect(first).toContain('admin:read');
  await consent.click('input[type=radio][value=admin]');
  await answer(consent, 'Authorize');
  await waitForText(manager, 'admin@home.localhost');

  const [{ token }] = await issuedTokens();
  await stage.demo.control('POST', 'revoke', { token });
  await click(manager, 'Sync now');
  await click(manager, 'Sign in again');
  const again = await stage.session.waitForPage('/oauth/authorize');
  expect(scopesAskedBy(again)).toEqual(first);
  await answer(again, 'Deny');
});

test('a token from before lists were asked for goes on blocking, and a new sign-in adds them', async () => {
  const scopes = ['read:accounts', 'read:blocks', 'read:follows', 'read:search', 'write:blocks', 'write:follows'];
  await stage.extend({ tokens: [{ token: 'old-token', user: 'member', scopes }] });
  const connectionId = await stage.connect('old-token');
  const popup = await stage.session.openPopup(await stage.visit('crafts.localhost/@potter'));
  await click(popup, 'Block potter@crafts.localhost');
  await waitForText(popup, 'Block potter@crafts.localhost?');
  await click(popup, 'Block potter@crafts.localhost');
  await click(popup, 'Undo');
  await click(popup, 'Follow again');
  await waitForText(popup, 'Any lists of yours that it was on could not be put back.');
  await expect.poll(stage.demo.following).toContain('potter@crafts.localhost');

  const manager = await stage.session.openManager('#/connections');
  await waitForText(manager, NO_LISTS);
  await inspect(manager, 'older-token');
  await click(manager, 'Sign in again');
  await answer(await stage.session.waitForPage('/oauth/authorize'), 'Authorize');
  await waitForNoText(manager, NO_LISTS);
  expect(await stage.stored('connections')).toMatchObject([{ id: connectionId, via: 'oauth' }]);
  expect(await stage.stored('batches')).toHaveLength(3);
});
