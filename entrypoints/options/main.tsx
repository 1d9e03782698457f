import { render } from 'preact';
import { browser } from '../../lib/browser.ts';
import { readAppState } from '../../lib/store/app-state.ts';
import type { Database } from '../../lib/store/database.ts';
import { openRelayedDatabase } from '../../lib/ui/relayed-database.ts';
import { openForScreen } from '../../lib/ui/screen-database.ts';
import { StartProblem } from '../../lib/ui/start-problem.tsx';
import { t } from '../../lib/ui/strings.ts';
import { Manager } from './manager.tsx';

/** Firefox gives a private window no database, and a container tab an empty one of its own. */
async function reachDatabase(): Promise<Database> {
  const tab = import.meta.env.FIREFOX ? await browser.tabs.getCurrent() : undefined;
  const isApart = tab?.incognito || tab?.cookieStoreId?.startsWith('firefox-container-');
  return isApart ? openRelayedDatabase() : openForScreen();
}

document.documentElement.lang = t('language');
reachDatabase()
  .then(readAppState)
  .then(
    (app) => render(<Manager initial={app} />, document.body),
    (error: unknown) => render(<StartProblem error={error} />, document.body),
  );
