import pLimit from 'p-limit';
import type { Connection } from '../../lib/blocks/connection.ts';
import { browser, type Menus } from '../../lib/browser.ts';
import { INTENTS, type Intent, intentsFor } from '../../lib/features/one-click/intents.ts';
import { t } from '../../lib/ui/strings.ts';
import type { Background } from './background.ts';

type Place = Pick<Menus.CreateCreatePropertiesType, 'contexts' | 'targetUrlPatterns'>;

const ON_PAGE: Place[] = [{ contexts: ['page', 'frame', 'link', 'selection', 'image', 'video'] }];
const MAILTO = { targetUrlPatterns: ['mailto:*'] };
/** Firefox hides an item with a pattern unless a link was clicked, so there a selection needs an item of its own. */
const ON_EMAIL: Place[] = import.meta.env.FIREFOX
  ? [{ contexts: ['link'], ...MAILTO }, { contexts: ['selection'] }]
  : [{ contexts: ['link', 'selection'], ...MAILTO }];

const inTurn = pLimit(1);

async function rebuild(intents: Intent[]): Promise<void> {
  if (!browser.contextMenus) return;
  const { menuItems: built } = await browser.storage.session.get('menuItems');
  // A click in a menu that was opened before a rebuild can be lost.
  if (intents.join() === built) return;
  await browser.contextMenus.removeAll();
  for (const intent of intents) {
    const { title, takesEmail } = INTENTS[intent];
    for (const [index, place] of (takesEmail ? ON_EMAIL : ON_PAGE).entries())
      browser.contextMenus.create({ id: `${intent} ${index}`, title: t(title), ...place });
  }
  await browser.storage.session.set({ menuItems: intents.join() });
}

export function rebuildMenusFor(connections: Connection[]): Promise<void> {
  return inTurn(() => rebuild(intentsFor(connections)));
}

export async function rebuildMenus({ db }: Background): Promise<void> {
  await rebuildMenusFor(await db.getAll('connections'));
}
