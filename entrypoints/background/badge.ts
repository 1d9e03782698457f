import { browser } from '../../lib/browser.ts';
import { readBadge } from '../../lib/features/popup/badge.ts';
import type { Database } from '../../lib/store/database.ts';

/** The toolbar shows how much is waiting or suggested, or that something needs the user. */
export async function updateBadge(db: Database): Promise<void> {
  const { text, title, color } = await readBadge(db);
  const { action } = browser;
  await Promise.all([
    action.setBadgeText({ text }),
    action.setTitle({ title }),
    action.setBadgeBackgroundColor({ color }),
  ]);
}
