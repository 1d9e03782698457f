import { expect, test } from 'vitest';
import { click, fill, find, launchChromium, waitForText } from './support/index.ts';
import { counted, finished, reviewFile, reviewRows, sendChanges } from './support/lists.ts';
import { cardSaying, choose, dialogOf, goTo } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
const TROLL = 'troll@noisy.localhost';

test('an edit is undone with the background asleep, and a block lifted in another app is found and made again', async () => {
  await stage.connect();
  const popup = await stage.popupOn('noisy.localhost/@troll');
  await click(popup, `Block ${TROLL}`);
  await waitForText(popup, `Blocked ${TROLL}`);
  await popup.close();

  const manager = await stage.session.openManager('#/accounts');
  async function edit(reason, expiry?) {
    await click(manager, TROLL, 'button');
    const dialog = await dialogOf(manager);
    await fill(dialog, 'Reason (only on this device)', reason);
    if (expiry) await choose(dialog, 'Lift the block', expiry);
    await click(dialog, 'Save');
    await waitForText(manager, `Reason: “${reason}”`);
  }
  await edit('slurs');
  await edit('only for a while', 'After an hour');
  await stage.session.stopWorker();
  await goTo(manager, 'History');
  await click(await cardSaying(manager, 'Reason: “only for a while”'), 'Undo');
  await expect
    .poll(async () => (await stage.stored('notes')).map((note) => [note.reason, note.expiresAt]))
    .toEqual([['slurs', undefined]]);

  const [{ id }] = await stage.demo.api('user-token', 'GET', '/api/v1/blocks');
  await stage.demo.api('user-token', 'POST', `/api/v1/accounts/${id}/unblock`);
  await stage.session.stopWorker();
  const reopened = await stage.popupOn('noisy.localhost/@troll');
  await find(reopened, `Block ${TROLL}`);
  await reopened.close();

  const finder = await stage.session.openManager('#/find');
  await fill(finder, 'Who or what', 'slurs');
  await waitForText(finder, 'No longer blocked.');
  await click(finder, 'Block again');
  await expect.poll(stage.demo.blocks).toEqual([TROLL]);
});

test('a review’s tick and severity outlast a reload, and are what is sent', async () => {
  const page = await stage.start('#/import', ['admin-token']);
  await reviewFile(page, '#domain,#severity\na.example,suspend\nb.example,suspend');
  await counted(page);
  await click(page, 'Send b.example');
  await click(page, 'a.example', 'button');
  await choose(await dialogOf(page), 'Send as', 'Limit');
  await click(page, 'Apply');
  await expect.poll(() => stage.stored('reviews')).toMatchObject([{ severities: 'a.example\tsilence' }]);

  await page.reload();
  await waitForText(page, 'You chose Limit');
  expect((await reviewRows(page))['b.example']).toMatch(/^\[ \]/);
  await sendChanges(page, 1);
  await finished(page, 1);
  expect(await stage.demo.rows()).toMatchObject([{ domain: 'a.example', severity: 'silence' }]);
  await expect.poll(() => stage.stored('importFiles')).toEqual([]);
});
