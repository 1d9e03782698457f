import { canSet } from '../../lib/api/abilities.ts';
import type { Connection } from '../../lib/blocks/connection.ts';
import type { BlockFields, Kind } from '../../lib/blocks/model.ts';
import { browser, type Menus } from '../../lib/browser.ts';
import { namesAccount } from '../../lib/kinds/index.ts';
import { type StringKey, t } from '../../lib/ui/strings.ts';
import type { Background } from './background.ts';
import { oneAtATime } from './batching.ts';

export type PageIntent = 'block-author' | 'mute-author' | 'block-domain' | 'limit-domain' | 'suspend-domain';
export type EmailIntent = 'block-email' | 'block-email-domain';
export type Intent = PageIntent | EmailIntent;
type Place = Pick<Menus.CreateCreatePropertiesType, 'contexts' | 'targetUrlPatterns'>;

const ON_PAGE: Place[] = [{ contexts: ['page', 'frame', 'link', 'selection', 'image', 'video'] }];
const MAILTO = { targetUrlPatterns: ['mailto:*'] };
/** Firefox hides an item with a pattern unless a link was clicked, so there a selection needs an item of its own. */
const ON_EMAIL: Place[] = import.meta.env.FIREFOX
  ? [{ contexts: ['link'], ...MAILTO }, { contexts: ['selection'] }]
  : [{ contexts: ['link', 'selection'], ...MAILTO }];

export const INTENTS: Record<Intent, { title: StringKey; places: Place[]; kind: Kind; fields?: BlockFields }> = {
  'block-author': { title: 'menuBlockAuthor', places: ON_PAGE, kind: 'account' },
  'block-domain': { title: 'menuBlockDomain', places: ON_PAGE, kind: 'domain' },
  'limit-domain': { title: 'menuLimit', places: ON_PAGE, kind: 'serverDomain', fields: { severity: 'silence' } },
  'suspend-domain': { title: 'menuSuspend', places: ON_PAGE, kind: 'serverDomain', fields: { severity: 'suspend' } },
  'block-email': { title: 'menuBlockEmail', places: ON_EMAIL, kind: 'canonicalEmail' },
  'block-email-domain': { title: 'menuBlockEmailDomain', places: ON_EMAIL, kind: 'emailDomain' },
  'mute-author': { title: 'menuMuteAuthor', places: ON_PAGE, kind: 'mute' },
};
const ALWAYS_SHOWN = ['block-author', 'block-domain'];

export function intentOf({ menuItemId }: Menus.OnClickData): Intent {
  return String(menuItemId).split(' ')[0] as Intent;
}

function canUse(connection: Connection, { kind, fields }: (typeof INTENTS)[Intent]): boolean {
  const offer = connection.offers[kind];
  // An older sign-in is shown what it could mute with a new one. It is not shown the moderators' items.
  return offer === 'full' ? canSet(connection, kind, fields) : offer === 'noScope' && namesAccount(kind);
}

/** Most items are there only while some connection can use them. */
export const rebuildMenusFor = oneAtATime(async (connections: Connection[]): Promise<void> => {
  if (!browser.contextMenus) return;
  const { menuItems: built } = await browser.storage.session.get('menuItems');
  const wanted = Object.entries(INTENTS).filter(
    ([intent, item]) => ALWAYS_SHOWN.includes(intent) || connections.some((one) => canUse(one, item)),
  );
  const menuItems = wanted.map(([intent]) => intent).join();
  // A click in a menu that was opened before a rebuild can be lost.
  if (menuItems === built) return;
  await browser.contextMenus.removeAll();
  for (const [intent, { title, places }] of wanted) {
    for (const [index, place] of places.entries())
      browser.contextMenus.create({ id: `${intent} ${index}`, title: t(title), ...place });
  }
  await browser.storage.session.set({ menuItems });
});

export async function rebuildMenus({ db }: Background): Promise<void> {
  await rebuildMenusFor(await db.getAll('connections'));
}
