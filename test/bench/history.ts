import { find, waitForText } from '../browser/support/page.ts';
import { ceiling, interleave, spread } from './figures.ts';
import { command, openBrowser, pause, spawnMock, waitForSync } from './rig.ts';

const ENTRIES = 50_000;
/** The first seven keys match every entry, and the last only the oldest. */
const WANTED = 'server-00000';

/** Runs in the page. Copies the records of the one block that was really made, each copy as a click of its own. */
async function copyEntry(count) {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const db = await done(indexedDB.open('palisade'));
  const stores = ['batches', 'actions', 'notes'];
  const records = await Promise.all(
    stores.map(async (name) => (await done(db.transaction(name).objectStore(name).getAll()))[0]),
  );
  const [{ id }] = records;
  const text = JSON.stringify(records);
  for (let first = 0; first < count; first += 1000) {
    const tx = db.transaction(stores, 'readwrite');
    for (let at = first; at < first + 1000; at += 1) {
      const number = String(at).padStart(5, '0');
      const copies = JSON.parse(
        text.replaceAll(id, `0000${number}-copy`).replaceAll('first.example', `server-${number}.example`),
      );
      for (const [index, name] of stores.entries()) tx.objectStore(name).put(copies[index]);
    }
    await new Promise((resolve) => tx.addEventListener('complete', resolve));
  }
  db.close();
}

/** Runs in the page. Times each key until the screen has stopped searching and has been painted. */
function timeAnswers() {
  let pressedAt = 0;
  window.answers = [];
  addEventListener('keydown', ({ timeStamp }) => {
    pressedAt = timeStamp;
  });
  new MutationObserver(() => {
    const since = pressedAt;
    if (!since || document.querySelector('main [aria-busy=true]')) return;
    pressedAt = 0;
    requestAnimationFrame(() => setTimeout(() => answers.push(performance.now() - since)));
  }).observe(document.querySelector('main'), { childList: true, subtree: true });
}

async function fillHistory(chromium, mock) {
  const page = await chromium.connect(mock.url, 'user-token');
  const {
    record: { connectionId },
  } = await waitForSync(page, 'domain');
  const requests = [{ op: 'add', target: 'first.example' }];
  await command(page, 'queue.submit', { connectionId, kind: 'domain', origin: 'manager', reason: 'Spam', requests });
  await page.goto(`${chromium.origin}/options.html#/history`);
  await waitForText(page, 'Blocked first.example');
  await page.evaluate(copyEntry, ENTRIES);
  await page.close();
}

export async function history() {
  await using mock = await spawnMock('--dialect', 'current', '--no-rate-limit');
  await using chromium = await openBrowser();
  await fillHistory(chromium, mock);
  await pause(5000);

  async function visit() {
    const openedAt = performance.now();
    const page = await chromium.openManager('#/history');
    const field = await find(page, 'Search');
    await field.type('nowhere');
    await waitForText(page, 'Nothing in the history matches', 120_000);
    const reading = performance.now() - openedAt;
    await field.click({ count: 3 });
    await field.press('Backspace');
    await waitForText(page, 'Blocked first.example');
    await page.evaluate(timeAnswers);
    for (const [index, key] of [...WANTED].entries()) {
      await page.keyboard.type(key, { delay: 200 });
      await page.waitForFunction((count) => answers.length > count, { polling: 50 }, index);
    }
    await waitForText(page, `Blocked ${WANTED}.example`);
    const keys = await page.evaluate(() => answers);
    await page.close();
    return { reading, keys };
  }

  const [visits] = await interleave(5, [visit]);
  return [
    ceiling(
      'History, 50,000 entries: keystroke until its answer is painted',
      visits.flatMap(({ keys }) => keys),
      'ms',
      100,
    ),
    {
      work: 'The same History: opening it until the oldest entry can be found',
      measured: spread(
        visits.map(({ reading }) => reading / 1000),
        's',
      ),
      target: 'none',
      isMet: true,
    },
  ];
}
