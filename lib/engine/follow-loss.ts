import { eachPage } from '../api/paging.ts';
import type { Account, FollowApi, FollowSide, Relationship, Service } from '../api/service.ts';
import { coversSubdomains } from '../blocks/coverage.ts';
import { parentDomains } from '../blocks/domain.ts';
import { domainOfHandle } from '../blocks/handle.ts';
import type { FollowLoss, Kind } from '../blocks/model.ts';
import { nullOn } from '../blocks/problem.ts';
import { write } from '../store/database.ts';
import type { FollowedAccount } from '../store/records.ts';
import type { Context } from './context.ts';
import type { Session } from './session.ts';

export const FOLLOW_LIST_LIFETIME = 10 * 60_000;
/** Mastodon allows 300 paged requests in a window, and half a list is of no use. */
const MAX_PAGES = 200;

/** A way to ask about follows: through which service, and how old an answer may be. */
export interface Inquiry {
  context: Context;
  session: Session;
  service: Service;
  since: number;
}

/** The server answered, but not with the fact. Being offline or over a limit is different: that is waited out. */
const orUnknown = nullOn('notFound', 'forbidden', 'rejected', 'redirected', 'badAnswer', 'serverError');

/** Finds the followed or following accounts that a block on a target would reach. */
type Reach = (kind: Kind, target: string) => FollowedAccount[];

function indexAccounts(accounts: FollowedAccount[]): Reach {
  const byHandle = Map.groupBy(accounts, ({ handle }) => handle);
  const byDomain = Map.groupBy(accounts, ({ handle }) => domainOfHandle(handle));
  const byParent = Map.groupBy(
    accounts.flatMap((account) => parentDomains(domainOfHandle(account.handle)).map((parent) => ({ parent, account }))),
    ({ parent }) => parent,
  );
  return (kind, target) => [
    ...((kind === 'account' ? byHandle : byDomain).get(target) ?? []),
    ...((coversSubdomains(kind) && byParent.get(target)) || []).map(({ account }) => account),
  ];
}

function readSide({ context, session, since }: Inquiry, follows: FollowApi, side: FollowSide): Promise<Reach> {
  const { db, now } = context;
  const connectionId = session.connection.id;
  return session.memo.get(side, since, async () => {
    const stored = await db.get('followLists', [connectionId, side]);
    if (stored && stored.readAt >= Math.max(since, now() - FOLLOW_LIST_LIFETIME)) return indexAccounts(stored.accounts);

    const readAt = now();
    const accounts: FollowedAccount[] = [];
    const pages = eachPage(
      (cursor) => follows.page(side, cursor),
      ({ id }) => id,
    );
    for await (const { items } of pages) accounts.push(...items.map(({ id, handle }) => ({ id, handle })));
    await write(db, ['connections', 'followLists'], async (tx) => {
      if (!(await tx.objectStore('connections').getKey(connectionId))) return;
      await tx.objectStore('followLists').put({ connectionId, side, readAt, accounts });
    });
    return indexAccounts(accounts);
  });
}

/** Whom the user follows that this block would reach, or undefined if the server will not say. */
export async function followsReachedBy(
  inquiry: Inquiry,
  kind: Kind,
  target: string,
): Promise<FollowedAccount[] | undefined> {
  const { follows } = inquiry.service;
  if (!follows) return undefined;
  const reach = await inquiry.session.memo
    .get('following, if readable', inquiry.since, async () => {
      const { following } = await follows.totals();
      return following > MAX_PAGES * follows.pageSize ? null : readSide(inquiry, follows, 'following');
    })
    .catch(orUnknown);
  return reach?.(kind, target);
}

export type Census = (kind: Kind, target: string) => FollowLoss;

/** Losses worked out from the user's two follow lists, if reading those takes fewer requests than `alternative`. */
export async function takeCensus(inquiry: Inquiry, alternative: number): Promise<Census | null> {
  const { session, service, since } = inquiry;
  const { follows } = service;
  if (!follows || alternative <= 3) return null;
  const totals = await session.memo.get('totals', since, () => follows.totals().catch(orUnknown));
  if (!totals) return null;
  const pagesOf = (count: number): number => Math.floor(count / follows.pageSize) + 1;
  const pages = pagesOf(totals.following) + pagesOf(totals.followers);
  if (pages >= Math.min(alternative, MAX_PAGES)) return null;

  return session.memo.get('census', since, async (): Promise<Census | null> => {
    const sides = await Promise.all([
      readSide(inquiry, follows, 'following'),
      readSide(inquiry, follows, 'followers'),
    ]).catch(orUnknown);
    if (!sides) return null;
    const [following, followers] = sides;
    return (kind, target) => ({ following: following(kind, target).length, followers: followers(kind, target).length });
  });
}

export async function previewDomain(
  { session, service, since }: Inquiry,
  domain: string,
): Promise<FollowLoss | 'unknown'> {
  const { follows } = service;
  if (!follows) return 'unknown';
  return (
    (await session.memo.get(`preview ${domain}`, since, () => follows.onDomain(domain)).catch(orUnknown)) ?? 'unknown'
  );
}

export function relationshipWith(
  { session, service, since }: Inquiry,
  accountId: string,
): Promise<Relationship | null> {
  return session.memo.get(`relationship ${accountId}`, since, () => service.relationship(accountId)).catch(orUnknown);
}

/** The account if the user's server already knows it. This makes the server contact nobody. */
export function knownAccount({ session, service, since }: Inquiry, target: string): Promise<Account | null> {
  return session.memo.get(`account ${target}`, since, () => service.findAccount(target, false));
}

export async function serverWideLoss({ service }: Inquiry, domain: string): Promise<FollowLoss | undefined> {
  // The question is asked either way, so no failure here should hold it up.
  return service.follows?.serverWide(domain).catch(() => undefined);
}
