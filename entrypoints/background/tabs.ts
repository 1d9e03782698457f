import { browser } from '../../lib/browser.ts';
import type { ClickedTab } from '../../lib/features/one-click/target.ts';
import type { TabCommands } from '../../lib/messages.ts';
import { pause } from './batching.ts';

export const CONTENT_SCRIPT = '/content-scripts/page.js';
/** Chromium can announce a menu click before the page's process knows of the access that it granted. */
const RETRY_DELAYS = [30, 120, 450];

/** A tab; with an `origin`, only while it shows that site. */
export type Recipient = Pick<ClickedTab, 'tabId' | 'origin'>;

/** Rejects if the tab has no content script. The reply comes from a web page's process, so it is not trusted. */
export function tellTab<Type extends keyof TabCommands>(
  { tabId, origin }: Recipient,
  type: Type,
  ...[payload]: Parameters<TabCommands[Type]>
): Promise<unknown> {
  return browser.tabs.sendMessage(tabId, { type, payload, origin }, { frameId: 0 });
}

/** False on pages that extensions may not touch. */
export async function injectInto(tabId: number): Promise<boolean> {
  for (const delay of [0, ...RETRY_DELAYS]) {
    if (delay > 0) await pause(delay);
    const injection = { target: { tabId }, files: [CONTENT_SCRIPT], injectImmediately: true };
    if (await browser.scripting.executeScript(injection).catch(() => false)) return true;
  }
  return false;
}
