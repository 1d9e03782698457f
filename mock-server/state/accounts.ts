import { normaliseDomain } from '../mastodon/domains.ts';
import type { Account } from './records.ts';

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

  add(account: Account): Account {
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
