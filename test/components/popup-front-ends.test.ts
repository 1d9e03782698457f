import { beforeEach, expect, test } from 'vitest';
import { CRITIC, ELK_VIEWER, HECKLER, mastodonPage, SHEET, THREADS, TROLL } from '../browser/support/layouts.ts';
import * as shapes from '../unit/page/layouts.ts';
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
