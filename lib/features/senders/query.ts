import { domainOfHandle } from '../../blocks/handle.ts';
import type { Relationship } from '../../blocks/model.ts';
import type { Contact, ContactType } from '../../blocks/senders.ts';
import { DAY } from '../../blocks/time.ts';
import { bothSpellings } from '../../blocks/unicode.ts';
import type { SenderRow } from './rows.ts';
import type { Threads } from './threads.ts';
import { plainly, wordMatcher, wordsOf, writtenBy } from './words.ts';

/** In days. */
export const AGES = {
  week: (days: number) => days < 7,
  month: (days: number) => days < 30,
  year: (days: number) => days < 365,
  older: (days: number) => days >= 365,
};

export const TIES = {
  none: ({ isFollowed, loss }: Relationship) => !isFollowed && !loss.followers,
  follower: ({ loss }: Relationship) => loss.followers > 0,
  asking: ({ hasAsked }: Relationship) => hasAsked === true,
  followed: ({ isFollowed }: Relationship) => isFollowed,
};

const isBlocked = ({ relationship }: SenderRow): boolean =>
  Boolean(relationship?.blocking || relationship?.domainBlocking);

export const STATUSES = {
  open: (row: SenderRow) => !isBlocked(row) && !row.relationship?.muting,
  blocked: isBlocked,
  muted: ({ relationship }: SenderRow) => relationship?.muting === true,
  moved: ({ profile }: SenderRow) => profile.movedTo !== undefined,
  ticked: (_row: SenderRow, isTicked: boolean) => isTicked,
};

export const latestOf = ({ contacts }: SenderRow): number =>
  contacts.reduce((last, { at = 0 }) => Math.max(last, at), 0);
export const countOf = ({ contacts }: SenderRow, type: ContactType): number =>
  contacts.filter((one) => one.type === type).length;

/** Each gives a key. Numbers sort largest first. */
export const SORTS = {
  latest: latestOf,
  most: ({ contacts }: SenderRow) => contacts.length,
  private: (row: SenderRow) => countOf(row, 'private'),
  youngest: ({ profile }: SenderRow) => profile.createdAt ?? 0,
  tie: ({ relationship: one }: SenderRow) =>
    one ? 4 * Number(one.isFollowed) + 2 * one.loss.followers + Number(one.hasAsked ?? 0) : 0,
  status: (row: SenderRow) => 2 * Number(STATUSES.open(row)) + Number(STATUSES.moved(row)),
  server: ({ profile: { handle } }: SenderRow) => `${domainOfHandle(handle)} ${handle}`,
  name: ({ profile }: SenderRow) => profile.handle,
};

/** An empty part narrows nothing. */
export interface SenderQuery {
  /** Part of a handle. */
  search: string;
  words: string;
  type: ContactType | 'filtered' | '';
  thread: string;
  server: string;
  age: keyof typeof AGES | '';
  tie: keyof typeof TIES | '';
  status: keyof typeof STATUSES | '';
  /** Without one, the rows stay in the order that they came in. */
  sort: keyof typeof SORTS | '';
}

export const EVERYONE: SenderQuery = {
  search: '',
  words: '',
  type: '',
  thread: '',
  server: '',
  age: '',
  tie: '',
  status: '',
  sort: '',
};

interface Surroundings {
  threads: Threads;
  ticked: ReadonlySet<string>;
  now: number;
}

/** One and the same contact must have the type, the thread and the word. */
function contactMatcher(
  { words, type, thread }: SenderQuery,
  threads: Threads,
): (row: SenderRow, contact: Contact) => boolean {
  const matcher = wordMatcher(words);
  return (row, contact) => {
    if (type && (type === 'filtered' ? !contact.isFiltered : contact.type !== type)) return false;
    if (thread && !(contact.post && threads.of(contact.post.id) === threads.of(thread))) return false;
    const post = writtenBy(row, contact);
    // A name can be the message, as when it comes with a follow or a favourite.
    return !matcher || matcher.test(plainly(row.profile.displayName)) || Boolean(post && matcher.test(wordsOf(post)));
  };
}

export function narrow(rows: SenderRow[], query: SenderQuery, { threads, ticked, now }: Surroundings): SenderRow[] {
  const { server, age, tie, status, sort } = query;
  const search = query.search.trim().toLowerCase().replace(/^@/, '');
  const isWanted = contactMatcher(query, threads);
  const found = rows.filter((row) => {
    const { id, handle, createdAt } = row.profile;
    return (
      (!search || bothSpellings(handle).includes(search)) &&
      (!server || domainOfHandle(handle) === server) &&
      (!age || (createdAt !== undefined && AGES[age]((now - createdAt) / DAY))) &&
      (!tie || (row.relationship && TIES[tie](row.relationship))) &&
      (!status || STATUSES[status](row, ticked.has(id))) &&
      row.contacts.some((contact) => isWanted(row, contact))
    );
  });
  if (!sort) return found;
  return found
    .map((row) => ({ row, key: SORTS[sort](row) }))
    .sort(({ key: a }, { key: b }) => (typeof a === 'number' ? Number(b) - a : a < String(b) ? -1 : 1))
    .map(({ row }) => row);
}

/** How many of the rows are on each server, the most first. */
export function countByServer(rows: SenderRow[]): [domain: string, count: number][] {
  const groups = Map.groupBy(rows, ({ profile }) => domainOfHandle(profile.handle));
  return Array.from(groups, ([domain, { length }]): [string, number] => [domain, length]).sort((a, b) => b[1] - a[1]);
}
