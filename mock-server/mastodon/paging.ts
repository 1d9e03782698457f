import type { Call, Reply } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import type { PageRequest, Row, Table } from '../state/table.ts';
import { notFound } from './errors.ts';

export interface Paging {
  defaultLimit: number;
  maxLimit: number;
  honoursMinId: boolean;
  prevCursor: 'since_id' | 'min_id';
}

const LARGEST_ID = 2 ** 63;

export function userPaging(defaultLimit: number, honoursMinId: boolean): Paging {
  return { defaultLimit, maxLimit: defaultLimit * 2, honoursMinId, prevCursor: 'since_id' };
}

export function adminPaging({ mock }: Call, maxLimit = 200): Paging {
  return { defaultLimit: 100, maxLimit, honoursMinId: true, prevCursor: mock.dialect.adminPrevCursor };
}

/** One page of a table, with its `Link` header. */
export function paged<T extends Row>(
  call: Call,
  table: Table<T>,
  paging: Paging,
  entity: (row: T) => unknown,
  keep?: (row: T) => boolean,
): Reply {
  const request = readRequest(call, paging);
  const rows = Number.isNaN(request.above + request.below) ? [] : table.page(request, keep);
  const newest = rows[0];
  const oldest = rows.at(-1);
  if (!newest || !oldest) return { json: [] };

  const limit = call.params.text('limit');
  const carried = limit === undefined ? '' : `${new URLSearchParams({ limit })}&`;
  const base = `${call.origin}${call.path.replace(/\/$/, '')}?${carried}`;
  const links = [`<${base}${paging.prevCursor}=${newest.id}>; rel="prev"`];
  if (rows.length === request.limit) links.unshift(`<${base}max_id=${oldest.id}>; rel="next"`);
  return { json: rows.map(entity), headers: { Link: links.join(', ') } };
}

function readRequest(call: Call, paging: Paging): PageRequest {
  const sent = call.params.text('limit');
  const limit =
    sent === undefined ? paging.defaultLimit : Math.min(Math.abs(Number.parseInt(sent, 10)), paging.maxLimit);
  // Mastodon fails with a 500 here.
  if (!limit) throw new Refusal(400, 'The parameter limit must be a number other than 0');
  const minId = paging.honoursMinId ? cursor(call, 'min_id') : undefined;
  return {
    limit,
    above: minId ?? cursor(call, 'since_id') ?? 0,
    below: cursor(call, 'max_id') ?? LARGEST_ID,
    fromOldest: minId !== undefined,
  };
}

/** The leading integer; NaN, which matches no row, if there is none. */
function cursor(call: Call, name: string): number | undefined {
  const sent = call.params.filled(name);
  if (sent === undefined) return undefined;
  const id = Number.parseInt(sent, 10);
  if (id < 0 || id > LARGEST_ID) throw new Refusal(400, `The parameter ${name} is out of range`);
  return id;
}

/** The row that the path's `:id` names. */
export function rowInPath<T extends Row>(call: Call, table: Table<T>): T {
  const row = table.withId(Number.parseInt(call.segments.id ?? '', 10));
  if (!row) throw notFound();
  return row;
}
