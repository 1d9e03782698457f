// Steps that several of the manager's tests take.
import { fireEvent } from '@testing-library/preact';
import { expect } from 'vitest';
import { stored } from './background.ts';
import { downloads } from './dom.ts';
import { all, choose, click, dialogOf, fill, find, one, textsOf, until, waitForText } from './user.ts';

/** The targets of the rows that are drawn, in order. */
export const rowNames = () => textsOf('tbody button.link');
export const destinations = () => textsOf('nav a');

export async function typeEntries(label, text) {
  if (!one('form[aria-label="Add blocks"]')) await click('Add blocks');
  await fill(label, text);
}

export const cardSaying = (words) =>
  until(`a card that says "${words}"`, () => all('article.batch').find((card) => card.textContent.includes(words)));

/** Hands a file to the chooser that a button opens. */
export async function chooseFile(button, name, content) {
  const input = (await find(button, { role: 'button' })).nextElementSibling;
  Object.defineProperty(input, 'files', { value: [new File([content], name)], configurable: true });
  fireEvent(input, new Event('change'));
}

/** The file that is saved when a button is pressed. */
export async function download(button, { within = undefined } = {}) {
  await pressSend(button, { within });
  const { name, blob } = await until('the download', () => downloads.shift());
  return { name, text: await blob.text() };
}

export async function openReview(kind?) {
  if (kind) await choose('Kind of block', kind);
  await click('Review', { role: 'button' });
  await waitForText(/All [\d,]+ Needs a look/);
}

export async function reviewFile(content, { name = 'list.csv', kind = undefined } = {}) {
  await chooseFile('Choose a file', name, content);
  await openReview(kind);
}

/** Each drawn row as its target, a tick or not, and its words. */
export function reviewRows() {
  return Object.fromEntries(
    all('.review tbody tr[aria-rowindex]').map(({ cells: [box, target, status, ...details] }) => {
      const words = details.map(({ textContent }) => textContent.trim()).filter(Boolean);
      const tick = box.firstChild.checked ? '[x]' : '[ ]';
      return [target.textContent, `${tick} ${status.textContent}: ${words.join(' | ')}`.trim()];
    }),
  );
}

/** Waits until members' follows are counted for every row that is due. */
export const counted = () => waitForText('Counting members’ follows is done.');

/** Presses a button once it is no longer busy. With `accepts`, the one of the same name in its dialog too. */
export async function pressSend(label, { accepts = false, within = undefined } = {}) {
  const button = await find(label, { role: 'button', within });
  await until(`"${label}" to be ready`, () => button.ariaDisabled !== 'true');
  await click(label, { role: 'button', within });
  if (accepts) await click(label, { within: await dialogOf() });
}

export async function sendChanges(count, { accepts = false } = {}) {
  await pressSend(`Send ${count.toLocaleString('en')} change${count === 1 ? '' : 's'}`);
  if (accepts) await click('Accept and send');
}

/** Waits until there are this many batches, all have ended, and the review has closed. Gives the newest. */
export async function finished(count) {
  const areOpen = async () => (await stored('batches')).map(({ openOn }) => Boolean(openOn));
  await expect.poll(areOpen).toEqual(Array(count).fill(false));
  await until('the review to close', () => !one('.review'));
  return (await stored('batches')).at(-1);
}
