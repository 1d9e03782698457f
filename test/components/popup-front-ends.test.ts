import { beforeEach, expect, test } from 'vitest';
import { CRITIC, ELK_VIEWER, HECKLER, mastodonPage, SHEET, THREADS, TROLL } from '../browser/support/layouts.ts';
import * as shapes from '../unit/page/layouts.ts';
import { page } from '../unit/page/markup.ts';
import {
  click,
  connect,
  find,
  inspect,
  popupOver,
  serveDemo,
  server,
  textOf,
  textsOf,
  waitForText,
} from './support/index.ts';

const { mastodon, elk } = THREADS;
const over = ([html, place]) => popupOver(`http://${place}`, html);

beforeEach(async () => {
  await serveDemo();
  await connect();
});

test.each([
  ['Mastodon’s viewer', mastodon(shapes.viewer('a')), HECKLER],
  ['a post at another’s address', [mastodonPage(shapes.opened(CRITIC)), 'noisy.localhost/@troll/1'], CRITIC],
  ['a profile at its id', [mastodonPage(shapes.profileHeader(CRITIC)), 'noisy.localhost/accounts/5'], CRITIC],
  ['Phanpy’s sheet', SHEET, CRITIC],
  ['Elk’s thread', elk(), TROLL],
])('the popup leads with the person shown: %s', async (_name, layout, handle) => {
  await over(layout);
  expect(textsOf('.primary')).toEqual([`Block ${handle}`]);
  await click(`Block ${handle}`);
  await expect.poll(server.blocks).toEqual([handle]);
});

test('under a dialog the popup names nobody, and lets the user choose', async () => {
  await over(ELK_VIEWER);
  await waitForText('A dialog covers the page');
  expect(textOf()).not.toMatch(/Block (\S+@|noisy)/);
  await click(HECKLER, { role: 'checkbox' });
  await find('Block 1 account');
  inspect('covered');
  await click('Block 1 account');
  await expect.poll(server.blocks).toEqual([HECKLER]);
});

test('a site’s account is called the site’s, and does not lead', async () => {
  const html = page(
    '<meta name="author" content="Rook Elm">',
    '<a rel="me" href="http://noisy.localhost/@troll">Us</a>',
  );
  await over([html, 'press.localhost/story']);
  await find(`Block ${TROLL}`);
  expect(textsOf('.card h2')).toEqual(['The site’s account', 'Domain']);
  expect(textsOf('.primary')).toEqual(['Block press.localhost']);
  inspect('site-account');
});

test.each([
  ['medium.com/@rook/peas-1', true],
  ['gist.github.com/rook/1', true],
  ['rook.substack.com/p/peas', false],
])('before the press it says whether many people share %s', async (place, isShared) => {
  await over([page('', 'Peas.'), place]);
  await find(`Block ${place.split('/')[0]}`);
  expect(textOf().includes('Many unrelated people publish on')).toBe(isShared);
  if (place.startsWith('medium')) inspect('shared-host');
});

test('a domain guessed from an address says so, and asks if the server cannot confirm it', async () => {
  await over([page('', '<div class="lemmy-site"></div>'), 'forum.localhost/post/7']);
  await waitForText('Only a guess');
  inspect('guess');
  await click('Block forum.localhost');
  await waitForText('could not confirm that the author’s account is on forum.localhost');
  inspect('guess-question');
  expect(await server.blocks()).toEqual([]);
  await click('Block forum.localhost');
  await expect.poll(server.blocks).toEqual(['forum.localhost']);
});
