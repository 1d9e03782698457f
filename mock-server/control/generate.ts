import * as v from 'valibot';
import { sha256 } from '../mastodon/domains.ts';
import { DEFAULT_SETTINGS } from '../mastodon/routes/server-domain-blocks.ts';
import type { Mock } from '../mock.ts';
import { ACCOUNT_DEFAULTS } from '../scenario/schema.ts';
import { SEVERITIES } from '../state/enums.ts';
import type { Instance } from '../state/instance.ts';
import type { Account } from '../state/records.ts';
import { InputError, wholeNumber } from '../validate.ts';
import { addCrowd } from './crowd.ts';

export const GENERATED_KINDS = [
  'account',
  'domain',
  'server-domain',
  'email-domain',
  'canonical-email',
  'appnet',
  'notification',
] as const;
/** More would not fit in Node's default heap. */
const MAX_ROWS = 2_000_000;

export const generateSchema = v.strictObject({
  kind: v.picklist(GENERATED_KINDS),
  count: wholeNumber(0, 1_000_000),
  by: v.optional(v.string()),
  severity: v.optional(v.picklist(SEVERITIES), 'suspend'),
  accounts: v.optional(wholeNumber(1, 100_000), 200),
});

type Order = v.InferOutput<typeof generateSchema>;

interface Generator {
  size(): number;
  /** Adds one block, unless the name that comes next is taken. */
  addOne(): void;
}

const GENERATORS: Record<Exclude<Order['kind'], 'notification'>, (mock: Mock, order: Order) => Generator> = {
  account(mock, { by }) {
    const db = mock.world.mastodon;
    const from = localUser(db, by);
    const table = db.accountBlocks.of(from);
    const createdAt = mock.timestamp();
    return generator(table, () => {
      const id = db.takeId('accountBlocks');
      const name = { username: `user${id}`, domain: domainName(id % 1000) };
      if (db.accounts.named(name.username, name.domain)) return;
      table.add({ id, from, to: db.accounts.add({ id: db.takeAccountId(), ...name, ...ACCOUNT_DEFAULTS }), createdAt });
    });
  },
  domain({ world: { mastodon: db } }, order) {
    const by = localUser(db, order.by);
    const table = db.domainBlocks.of(by);
    return generator(table, () => {
      const id = db.takeId('domainBlocks');
      const domain = domainName(id);
      if (!table.withKey(domain)) table.add({ id, by, domain });
    });
  },
  'server-domain'(mock, { severity }) {
    const db = mock.world.mastodon;
    const createdAt = mock.timestamp();
    const settings = { ...DEFAULT_SETTINGS, severity };
    return generator(db.serverDomainBlocks, () => {
      const id = db.takeId('serverDomainBlocks');
      // Not the generated accounts' domains, which a suspension would hide from their list.
      const domain = `server-${id}.example`;
      if (!db.serverDomainBlocks.withKey(domain)) db.addServerDomainBlock(id, domain, createdAt, settings);
    });
  },
  'email-domain'(mock) {
    const db = mock.world.mastodon;
    const createdAt = mock.timestamp();
    return generator(db.emailDomainBlocks, () => {
      const id = db.takeId('emailDomainBlocks');
      const domain = `mail-${id}.example`;
      if (db.emailDomainBlocks.withKey(domain)) return;
      db.emailDomainBlocks.add({ id, domain, createdAt, allowWithApproval: false, parent: null, attempts: [] });
    });
  },
  'canonical-email'({ world: { mastodon: db } }) {
    return generator(db.canonicalEmailBlocks, () => {
      const id = db.takeId('canonicalEmailBlocks');
      const hash = sha256(`user${id}@mail.example`);
      if (!db.canonicalEmailBlocks.withKey(hash)) db.canonicalEmailBlocks.add({ id, hash });
    });
  },
  appnet({ world: { appnet: db } }, { by }) {
    const from = by === undefined ? db.users.values().next().value : db.named(by);
    if (!from) throw new InputError('by: no such App.net user');
    return {
      size: () => db.blocks.countFrom(from),
      addOne(): void {
        db.lastUserId += 1;
        const id = String(db.lastUserId);
        if (db.named(`user${id}`)) return;
        db.blocks.add(from, db.addUser({ id, username: `user${id}`, name: '', description: '', authorisedApp: false }));
      },
    };
  },
};

export function generate(mock: Mock, order: Order): { created: number; total: number } {
  if (order.kind === 'notification') {
    const db = mock.world.mastodon;
    const user = localUser(db, order.by);
    addCrowd(mock, user, order.count, order.accounts);
    return { created: order.count, total: db.notifications.of(user).size };
  }
  const { size, addOne } = GENERATORS[order.kind](mock, order);
  const total = size() + order.count;
  if (total > MAX_ROWS) throw new InputError(`count: a list can be filled to at most ${MAX_ROWS} rows`);
  while (size() < total) addOne();
  return { created: order.count, total };
}

function generator(table: { size: number }, addOne: () => void): Generator {
  return { size: () => table.size, addOne };
}

function domainName(number: number): string {
  return `generated-${number}.example`;
}

function localUser(db: Instance, username: string | undefined): Account {
  const user = username === undefined ? db.accounts.locals[0] : db.accounts.named(username, null);
  if (!user || user.domain) throw new InputError('by: no such local account');
  return user;
}
