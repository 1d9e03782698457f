/** @jsxImportSource preact */
import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { cleanup, render } from '@testing-library/preact';
import { JSDOM } from 'jsdom';
import { expect } from 'vitest';
import { Manager } from '../../../entrypoints/options/manager.tsx';
import { Popup } from '../../../entrypoints/popup/popup.tsx';
import { offerFromPage } from '../../../lib/features/popup/offer.ts';
import { detectAddress } from '../../../lib/page/address.ts';
import { readPage } from '../../../lib/page/detect.ts';
import { showsList } from '../../../lib/page/shows-list.ts';
import { readAppState } from '../../../lib/store/app-state.ts';
import { connect, db, serve, server } from './background.ts';
import { chrome } from './browser.ts';

/** Closes the screen that was open, and opens another. */
function show(address, screen) {
  cleanup();
  history.replaceState(null, '', address);
  render(screen);
}

export async function openManager(route = '#/connections') {
  show(`/options.html${route}`, <Manager initial={await readAppState(db)} />);
}

/** Starts a mock, connects each token, and opens `route`. */
export async function start(route, tokens, { prepare = undefined, ...options } = {}) {
  await serve(options);
  await prepare?.();
  for (const token of tokens) await connect(token);
  await openManager(route);
}

/** Goes to the tab that the popup has opened, which must be at `route`. */
export async function followTab(route) {
  await expect.poll(() => chrome.openedTabs[0]).toContain(route);
  await openManager(chrome.openedTabs.shift());
}

/** The popup, once the page has answered. With no address, over a page that extensions cannot read. */
export async function popupOver(url?, html = '') {
  const app = await readAppState(db);
  const { document } = new JSDOM(html, { url }).window;
  const reading = url && { ...readPage(document, url), showsList: showsList(document) };
  const offer = await offerFromPage(app, detectAddress(url ?? ''), reading, url);
  show('/popup.html', <Popup initial={app} tab={{ url, isPrivate: false }} offer={offer} />);
}

/** A page of the demo, such as `noisy.localhost/@troll`. */
export async function demoPage(place) {
  const { host, pathname } = new URL(server.at(place));
  const [response] = await once(get(server.url + pathname, { headers: { host } }), 'response');
  return text(response);
}

export const popupOn = async (place) => popupOver(server.at(place), await demoPage(place));
