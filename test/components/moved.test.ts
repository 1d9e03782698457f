import { expect, test } from 'vitest';
import {
  click,
  connect,
  controlsNamed,
  inspect,
  inspectWidths,
  openManager,
  popupOn,
  serveDemo,
  server,
  waitForNoText,
  waitForText,
} from './support/index.ts';

const [OLD, NEW] = ['vic_thorne@bramble.localhost', 'vthorne@fresh-start.localhost'];
const PAGE = 'bramble.localhost/@vic_thorne';

async function blockedElsewhere() {
  await serveDemo();
  await server.extendDemo({ accountBlocks: [{ by: 'member', target: OLD }] });
  await connect();
}

test('a click’s result offers the successor, and one Undo lifts both', async () => {
  await serveDemo();
  await connect();
  await popupOn(PAGE);
  await click(`Block ${OLD}`);
  await waitForText(`They have moved to ${NEW}. Undo Block ${NEW}`);
  inspect('successor');
  await click(`Block ${NEW}`);
  await waitForText(`They have moved to ${NEW}. Blocked ${NEW}.`);
  expect([await server.blocks(), controlsNamed(`Block ${NEW}`)]).toEqual([[OLD, NEW], []]);
  await click('Undo');
  await expect.poll(server.blocks).toEqual([]);
});

test('the popup offers it on the page of an account that was blocked earlier', async () => {
  await blockedElsewhere();
  await popupOn(PAGE);
  await click('This account has moved');
  await waitForText('It says that it has moved to');
  inspect('moved-earlier');
  await click(`Block ${NEW}`);
  await expect.poll(server.blocks).toEqual([OLD, NEW]);
});

test('the list of accounts offers it until it is blocked', async () => {
  await blockedElsewhere();
  await openManager('#/accounts');
  await click('1 blocked account has moved');
  await inspectWidths('accounts-moved');
  await click(`Block ${NEW}`);
  await expect.poll(server.blocks).toEqual([OLD, NEW]);
  await openManager('#/accounts');
  await waitForText(`Moved from ${OLD}`);
  await waitForNoText('has moved');
});
