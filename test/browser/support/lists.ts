import { mkdtempSync, rmSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { accessibilityViolations, click, find, screenshots, until, waitForText } from './index.ts';
import { choose, dialogOf, stored } from './manager.ts';

const folder = mkdtempSync(join(tmpdir(), 'palisade-files-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Answers the file chooser that a button opens. */
export async function chooseFile(page, button, name, content) {
  const path = join(folder, name);
  await writeFile(path, content);
  const [chooser] = await Promise.all([page.waitForFileChooser(), click(page, button, 'button')]);
  await chooser.accept([path]);
}

/** The file that the browser saves when a button is pressed. */
export async function download(page, button, press = click) {
  const downloadPath = mkdtempSync(join(folder, 'saved-'));
  const debug = await page.browser().target().createCDPSession();
  await debug.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath });
  await press(page, button, 'button');
  const isWhole = (file) => /\.(csv|txt|json|html)$/.test(file);
  // Chromium holds the final name with an empty file while the partial one is still there.
  const saved = async () => {
    const files = await readdir(downloadPath);
    return files.every(isWhole) && files[0];
  };
  const name = await until('the download', saved);
  const path = join(downloadPath, name);
  return { name, path, text: await readFile(path, 'utf8') };
}

export async function openReview(page, kind?, timeout?) {
  if (kind) await choose(page, 'Kind of block', kind);
  await click(page, 'Review', 'button');
  await waitForText(page, /All [\d,]+ Needs a look/, timeout);
}

export async function reviewFile(page, content, { name = 'list.csv', kind = undefined } = {}) {
  await chooseFile(page, 'Choose a file', name, content);
  await openReview(page, kind);
}

/** Each drawn row as its target, a tick or not, and its words. */
export function reviewRows(page) {
  return page.$$eval('.review tbody tr[aria-rowindex]', (rows) =>
    Object.fromEntries(
      rows.map(({ cells: [box, target, status, ...details] }) => [
        target.textContent,
        `${box.firstChild.checked ? '[x]' : '[ ]'} ${status.textContent}: ${details
          .map(({ textContent }) => textContent.trim())
          .filter(Boolean)
          .join(' | ')}`.trim(),
      ]),
    ),
  );
}

/** Waits until members' follows are counted for every row that is due. */
export const counted = (page, timeout?) => waitForText(page, 'Counting members’ follows is done.', timeout);

export async function sendChanges(page, count, { accepts = false } = {}) {
  await pressSend(page, `Send ${count.toLocaleString('en')} change${count === 1 ? '' : 's'}`);
  if (accepts) await click(page, 'Accept and send');
}

export async function pressSend(page, label, { accepts = false } = {}) {
  const button = await find(page, label, 'button');
  await until('the review to settle', () => button.evaluate((element) => element.ariaDisabled === 'false'));
  await button.click();
  if (accepts) await click(await dialogOf(page), label, 'button');
}

/** Waits until there are this many batches and all have ended, and gives the newest. */
export function finished(page, batches, timeout?) {
  let all = [];
  return until(
    () => `${batches} finished batches, in ${JSON.stringify(all)}`,
    async () => {
      all = await stored(page, 'batches');
      return all.length === batches && all.every(({ openOn }) => !openOn) && all.at(-1);
    },
    timeout,
  );
}

/** As `inspect`, and then at a phone's width, where nothing may stick out. */
export async function inspectWidths(page, name) {
  await inspect(page, name);
  const viewport = page.viewport();
  await page.setViewport({ width: 390, height: 844 });
  await until('the narrow layout', () => page.evaluate(() => innerWidth === 390));
  await inspect(page, `${name}-narrow`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await page.setViewport(viewport);
}

/** Keeps pictures of the screen, and holds it to axe in both themes. */
export async function inspect(page, name) {
  await screenshots(page, `import-${name}`, { fullPage: !(await page.$('dialog[open]')) });
  expect(await accessibilityViolations(page)).toEqual([]);
}
