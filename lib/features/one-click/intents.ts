import { canSet, isOnFediverse } from '../../api/abilities.ts';
import type { Connection } from '../../blocks/connection.ts';
import type { BlockFields, Kind } from '../../blocks/model.ts';
import { namesAccount } from '../../kinds/index.ts';
import type { StringKey } from '../../ui/strings.ts';

interface MenuItem {
  title: StringKey;
  kind: Kind;
  fields?: BlockFields;
  /** It is offered on an email address, and not on the page. */
  takesEmail?: boolean;
  /** It saves the evidence that a block of this kind would, and blocks nobody. */
  onlySaves?: boolean;
}

const ITEMS = {
  'block-author': { title: 'menuBlockAuthor', kind: 'account' },
  'block-domain': { title: 'menuBlockDomain', kind: 'domain' },
  'limit-domain': { title: 'menuLimit', kind: 'serverDomain', fields: { severity: 'silence' } },
  'suspend-domain': { title: 'menuSuspend', kind: 'serverDomain', fields: { severity: 'suspend' } },
  'block-email': { title: 'menuBlockEmail', kind: 'canonicalEmail', takesEmail: true },
  'block-email-domain': { title: 'menuBlockEmailDomain', kind: 'emailDomain', takesEmail: true },
  'mute-author': { title: 'menuMuteAuthor', kind: 'mute' },
  'save-evidence': { title: 'menuSaveEvidence', kind: 'account', onlySaves: true },
} satisfies Record<string, MenuItem>;

/** What a menu item or a key asks for. */
export type Intent = keyof typeof ITEMS;
export const INTENTS: Record<Intent, MenuItem> = ITEMS;
const ALWAYS_SHOWN = ['block-author', 'block-domain'];

function canUse(connection: Connection, { kind, fields, onlySaves }: MenuItem): boolean {
  if (onlySaves) return isOnFediverse(connection);
  const offer = connection.offers[kind];
  // An older sign-in is shown what it could mute with a new one. It is not shown the moderators' items.
  return offer === 'full' ? canSet(connection, kind, fields) : offer === 'noScope' && namesAccount(kind);
}

/** Most items are in the menu only while some connection can use them. */
export function intentsFor(connections: Connection[]): Intent[] {
  return (Object.keys(INTENTS) as Intent[]).filter(
    (intent) => ALWAYS_SHOWN.includes(intent) || connections.some((one) => canUse(one, INTENTS[intent])),
  );
}
