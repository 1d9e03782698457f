import { browser } from '../../lib/browser.ts';
import type { TabCommands } from '../../lib/inpage/protocol.ts';

export const CONTENT_SCRIPT = '/content-scripts/page.js';

/** Rejects if the tab has no content script. The reply comes from a web page's process, so it is not trusted. */
export function tellTab<Type extends keyof TabCommands>(
  tabId: number,
  type: Type,
  ...[payload]: Parameters<TabCommands[Type]>
): Promise<unknown> {
  return browser.tabs.sendMessage(tabId, { type, payload }, { frameId: 0 });
}

/** False on pages that extensions may not touch. */
export function injectInto(tabId: number): Promise<boolean> {
  return browser.scripting.executeScript({ target: { tabId }, files: [CONTENT_SCRIPT], injectImmediately: true }).then(
    () => true,
    () => false,
  );
}
