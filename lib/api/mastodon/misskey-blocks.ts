import * as v from 'valibot';
import { normalizeHandle } from '../../blocks/handle.ts';
import type { Block } from '../../blocks/model.ts';
import type { Http } from '../http.ts';
import { readRows } from '../paging.ts';
import { Id, Rows } from '../schemas.ts';
import type { BlockApi } from '../service.ts';

const PER_PAGE = 100;

const Row = v.object({
  id: Id,
  blockee: v.object({ id: Id, username: v.string(), host: v.nullish(v.string()), name: v.nullish(v.string(), '') }),
});

/** Sharkey's `/api/v1/blocks` is paged by ids that it never shows. The route behind it takes the same token. */
export function misskeyBlocks(http: Http, localDomain: string): BlockApi['page'] {
  return async (untilId) => {
    const body = { limit: PER_PAGE, untilId };
    const { data } = await http({ method: 'POST', path: '/api/blocking/list', body, schema: Rows });
    const { items, unread } = readRows(data, Row);
    const blocks = items.map(({ blockee: { id, username, host, name } }): Block => {
      const handle = `${username}@${host ?? localDomain}`;
      return { target: normalizeHandle(handle) ?? handle.toLowerCase(), remoteId: id, displayName: name, fields: {} };
    });
    return { items: blocks, unread, next: data.length >= PER_PAGE ? items.at(-1)?.id : undefined };
  };
}
