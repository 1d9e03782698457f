import * as v from 'valibot';
import { handleFromServer } from '../../blocks/handle.ts';
import type { Block, BlockFields } from '../../blocks/model.ts';
import type { Http } from '../http.ts';
import { readRows } from '../paging.ts';
import { Id, Rows, type Schema } from '../schemas.ts';
import type { BlockApi } from '../service.ts';

const PER_PAGE = 100;

const User = v.object({ id: Id, username: v.string(), host: v.nullish(v.string()), name: v.nullish(v.string(), '') });
type Row = { id: string; user: v.InferOutput<typeof User>; fields: BlockFields };

const LISTS: Record<'blocks' | 'mutes', { path: string; row: Schema<Row> }> = {
  blocks: {
    path: '/api/blocking/list',
    row: v.pipe(
      v.object({ id: Id, blockee: User }),
      v.transform(({ id, blockee }) => ({ id, user: blockee, fields: {} })),
    ),
  },
  mutes: {
    path: '/api/mute/list',
    row: v.pipe(
      v.object({ id: Id, mutee: User, expiresAt: v.nullish(v.string(), '') }),
      v.transform(({ id, mutee, expiresAt }) => ({ id, user: mutee, fields: { endsAt: Date.parse(expiresAt) || 0 } })),
    ),
  },
};

/** Sharkey pages Mastodon's lists by ids that it never shows. The routes behind them take the same token. */
export function misskeyPages(http: Http, localDomain: string, list: keyof typeof LISTS): BlockApi['page'] {
  const { path, row } = LISTS[list];
  return async (untilId) => {
    const { data } = await http({ method: 'POST', path, body: { limit: PER_PAGE, untilId }, schema: Rows });
    const { items, unread } = readRows(data, row);
    const blocks = items.map(({ user: { id, username, host, name }, fields }): Block => {
      const handle = `${username}@${host ?? localDomain}`;
      return { target: handleFromServer(handle), remoteId: id, displayName: name, fields };
    });
    return { items: blocks, unread, next: data.length >= PER_PAGE ? items.at(-1)?.id : undefined };
  };
}
