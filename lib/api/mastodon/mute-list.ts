import * as v from 'valibot';
import type { Block } from '../../blocks/model.ts';
import type { Http } from '../http.ts';
import { linkedPages } from '../paging.ts';
import type { Server } from '../servers.ts';
import type { BlockApi } from '../service.ts';
import { ACCOUNTS_PER_PAGE, accountSchema } from './accounts.ts';
import { misskeyPages } from './misskey-lists.ts';

export const MUTES_PATH = '/api/v1/mutes';

const Expiry = v.object({ mute_expires_at: v.fallback(v.nullish(v.string()), undefined) });

/** Hollo's `max_id` is an account's id, and the page that it gives begins with that account again. */
function byLastAccount(read: BlockApi['page']): BlockApi['page'] {
  return async (lastId) => {
    const { items, unread = 0 } = await read(lastId && new URLSearchParams({ max_id: lastId }).toString());
    const next = items.length + unread >= ACCOUNTS_PER_PAGE ? items.at(-1)?.remoteId : undefined;
    return { items: items.filter(({ remoteId }) => remoteId !== lastId), unread, next };
  };
}

/** Reads one page of the muted accounts, each with the end that the list gives it. */
export function mutePages(http: Http, localDomain: string, { accountList, mutes }: Server): BlockApi['page'] {
  if (accountList === 'misskey') return misskeyPages(http, localDomain, 'mutes');
  const row = v.pipe(
    v.intersect([accountSchema(localDomain), Expiry]),
    v.transform(
      ({ id, handle, displayName, mute_expires_at }): Block => ({
        target: handle,
        remoteId: id,
        displayName,
        fields: { endsAt: Date.parse(mute_expires_at ?? '') || 0 },
      }),
    ),
  );
  const read = linkedPages(http, MUTES_PATH, ACCOUNTS_PER_PAGE, row);
  return mutes?.isPagedByAccount ? byLastAccount(read) : read;
}
