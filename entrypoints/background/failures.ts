import { problemOf } from '../../lib/blocks/problem.ts';
import { browser, type Tabs } from '../../lib/browser.ts';
import { NoLastingStorage } from '../../lib/store/relay.ts';
import { formatProblem } from '../../lib/ui/format.ts';
import { t } from '../../lib/ui/strings.ts';
import { rebuildMenusFor } from './menu-items.ts';
import { prepareTab } from './menus.ts';
import { refuse } from './one-click.ts';

/** A menu click or a key that fails must say so, or the user would take the block for made. */
export async function tellOfFailure(error: unknown, tab?: Tabs.Tab): Promise<void> {
  // The page can read a toast, so it does not name the setting.
  const refusal = error instanceof NoLastingStorage ? t('noStorageToast') : formatProblem(problemOf(error));
  await refuse(await prepareTab(tab), { refusal });
}

/** Without a database, the toolbar asks for attention, and the menu stays so that a click there is told why. */
export async function showFailedStart(): Promise<void> {
  await Promise.all([
    rebuildMenusFor([]),
    browser.action.setBadgeText({ text: '!' }),
    browser.action.setTitle({ title: t('badgeAttention') }),
  ]);
}
