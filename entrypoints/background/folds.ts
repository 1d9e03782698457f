import { browser } from '../../lib/browser.ts';
import { injectInto, type Recipient, tellTab } from './tabs.ts';

/** Marks a tab that the user has blocked from. Which blocks is known to the page's script alone, and ends with it. */
const PREFIX = 'folds ';

/** Has a tab's script fold the posts of whoever these batches block. */
export async function foldIn(tab: Recipient, batchIds: string[]): Promise<void> {
  await browser.storage.session.set({ [PREFIX + tab.tabId]: tab.tabId });
  // Not awaited: a busy page answers late.
  tellTab(tab, 'fold', { batchIds }).catch(() => undefined);
}

/** For a click in the popup, whose tab may not have the script yet. */
export async function startFolding(tabId: number, batchId: string): Promise<void> {
  if (await injectInto(tabId)) await foldIn({ tabId }, [batchId]);
}

export async function refreshFoldingTabs(): Promise<void> {
  for (const [key, tabId] of Object.entries(await browser.storage.session.get(null))) {
    if (key.startsWith(PREFIX))
      tellTab({ tabId: Number(tabId) }, 'refresh').catch(() => browser.storage.session.remove(key));
  }
}
