import { expect, test } from 'vitest';
import { click, fill, launchChromium, waitForText } from './support/index.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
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
