import { normaliseDomain } from '../mastodon/domains.ts';
import type { Account } from './records.ts';

export type NewAccount = Pick<Account, 'id' | 'username' | 'domain'> & Partial<Account>;

/** `name` or `name@domain`, with the domain as stored. */
export function acctOf({ username, domain }: Pick<Account, 'username' | 'domain'>): string {
  return domain ? `${username}@${domain}` : username;
}

export function splitAcct(acct: string): Pick<Account, 'username' | 'domain'> {
  const at = acct.indexOf('@');
  if (at < 0) return { username: acct, domain: null };
  const domain = acct.slice(at + 1);
  return { username: acct.slice(0, at), domain: normaliseDomain(domain) ?? domain };
}

/** Every account of the invented fediverse, whether or not the home server knows it yet. */
export class Accounts {
  readonly #byId = new Map<string, Account>();
  readonly #byAcct = new Map<string, Account>();
  readonly locals: Account[] = [];
  readonly remoteDomains = new Set<string>();

  add(fields: NewAccount): Account {
    const account: Account = {
      id: fields.id,
      username: fields.username,
      domain: fields.domain,
      webHost: fields.webHost ?? null,
      displayName: fields.displayName ?? '',
      note: fields.note ?? '',
      known: fields.known ?? true,
      unreachable: fields.unreachable ?? false,
      suspended: fields.suspended ?? false,
      locked: fields.locked ?? false,
      moved: fields.moved ?? null,
      role: fields.role ?? 'user',
      login: fields.login ?? 'active',
      locale: fields.locale ?? null,
    };
    this.#byId.set(account.id, account);
    this.#byAcct.set(acctOf(account).toLowerCase(), account);
    if (account.domain) this.remoteDomains.add(account.domain);
    else this.locals.push(account);
    return account;
  }

  withId(id: string): Account | undefined {
    return this.#byId.get(id);
  }

  named(username: string, domain: string | null): Account | undefined {
    return this.#byAcct.get(acctOf({ username, domain }).toLowerCase());
  }

  all(): Iterable<Account> {
    return this.#byId.values();
  }
}
