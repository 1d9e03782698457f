import { expect } from 'vitest';
import { inspected } from './appearance.ts';
import { waitForToast } from './in-page.ts';

export async function inspectToast(page, name, host = 'palisade-toast') {
  expect(await inspected(page, `toast-${name}`, host)).toEqual([]);
}

/** Picks an item of the context menu over `on`, and waits for the toast that has these words. */
export async function pick({ session }, page, on, item, words) {
  await session.contextMenu(page, on, item);
  await waitForToast(page, words);
}
