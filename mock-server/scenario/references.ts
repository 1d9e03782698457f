import type { Sequence } from '../state/enums.ts';
import type { Instance } from '../state/instance.ts';
import type { Account } from '../state/records.ts';
import type { Row, Table } from '../state/table.ts';
import { InputError } from '../validate.ts';
import { found, unused } from './places.ts';

export function account(db: Instance, field: string, acct: string): Account {
  return found(field, acct, db.accountAt(acct));
}

export function user(db: Instance, field: string, acct: string): Account {
  const local = account(db, field, acct);
  if (local.domain) throw new InputError(`${field}: "${acct}" is not a local account`);
  return local;
}

export function freeId<T extends Row>(db: Instance, sequence: Sequence, table: Table<T>, wanted?: number): number {
  unused('id', wanted && table.withId(wanted));
  return db.takeId(sequence, wanted);
}

export function distinctAccounts(db: Instance, field: string, accts: string[]): Account[] {
  const accounts = new Set<Account>();
  accts.forEach((acct, index) => {
    const named = account(db, `${field}[${index}]`, acct);
    unused(`${field}[${index}]`, accounts.has(named));
    accounts.add(named);
  });
  return [...accounts];
}

/** The thread of a post. A deleted post's id stands for the thread that it began. */
export function threadOf(db: Instance, field: string, id: string): string {
  return db.deletedIds.has(id) ? id : found(field, id, db.posts.get(id)).thread;
}
