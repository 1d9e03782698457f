import type { Instance } from '../state/instance.ts';
import type { Follow } from '../state/records.ts';
import { InputError } from '../validate.ts';
import { eachRow, unused } from './places.ts';
import { account, freeId, user } from './references.ts';
import type { MastodonLayer } from './schema.ts';
import { dated } from './times.ts';

/** Follows, requests to follow, and the lists that rest on them. */
export function loadFollows(db: Instance, layer: MastodonLayer, today: string): void {
  eachRow('mastodon.follows', layer.follows, (row) => {
    const follow = newFollow(db, row, today);
    unused('id', row.id && db.followers.of(follow.to).withId(row.id));
    db.addFollow({ ...follow, id: freeId(db, 'follows', db.following.of(follow.from), row.id) });
  });
  eachRow('mastodon.followRequests', layer.followRequests, (row) => {
    const request = newFollow(db, row, today);
    const requests = db.followRequests.of(request.to);
    requests.add({ ...request, id: freeId(db, 'followRequests', requests, row.id) });
  });
  eachRow('mastodon.lists', layer.lists, ({ accounts, ...row }) => {
    const owner = user(db, 'owner', row.owner);
    const members = accounts.map((acct, index) => {
      const member = account(db, `accounts[${index}]`, acct);
      if (!db.mayList(owner, member)) throw new InputError(`accounts[${index}]: the owner does not follow "${acct}"`);
      return member;
    });
    const lists = db.lists.of(owner);
    lists.add({ ...row, id: freeId(db, 'lists', lists, row.id), owner, members: new Set(members) });
  });
}

function newFollow(db: Instance, row: MastodonLayer['follows'][number], today: string): Omit<Follow, 'id'> {
  const from = account(db, 'from', row.from);
  const to = account(db, 'to', row.to);
  unused('to', db.followOrRequest(from, to));
  return { ...row, from, to, createdAt: dated(row.createdAt, today) };
}
