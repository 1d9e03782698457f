import type { Call, Reply } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import { byLongId, type PageRequest, type Row, type Table } from '../state/table.ts';
import { notFound } from './errors.ts';

export interface Paging {
  defaultLimit: number;
  maxLimit: number;
  honoursMinId: boolean;
  prevCursor: 'since_id' | 'min_id';
  /** Whether a page that is not full has a `next` link too. */
  alwaysLinksNext?: boolean;
  /** The parameters besides `limit` that links repeat. A list's name ends in `[]`. */
  carried?: string[];
}

const LARGEST_ID = 2 ** 63;

export function userPaging(defaultLimit: number, honoursMinId: boolean): Paging {
  return { defaultLimit, maxLimit: defaultLimit * 2, honoursMinId, prevCursor: 'since_id' };
}

/** For lists that grow at the top, whose `prev` link leads to the page just above. */
export function feedPaging(defaultLimit: number): Paging {
  return { ...userPaging(defaultLimit, true), prevCursor: 'min_id' };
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
  return linkedPage(call, rows, request.limit, paging, entity);
}

/** For the lists whose cursors are the ids of accounts or statuses, which are too large for a number. */
export function pagedByLongId<T extends { id: string }>(
  call: Call,
  all: readonly T[],
  paging: Paging,
  entity: (row: T) => unknown,
): Reply {
  const limit = readLimit(call, paging);
  const fromOldest = paging.honoursMinId && call.params.filled('min_id') !== undefined;
  const above = exactCursor(call, fromOldest ? 'min_id' : 'since_id', 0n);
  const below = exactCursor(call, 'max_id', 10n ** 20n);
  if (above === null || below === null) return { json: [] };
  const rows = all.filter(({ id }) => BigInt(id) > above && BigInt(id) < below).sort((a, b) => byLongId(b, a));
  return linkedPage(call, fromOldest ? rows.slice(-limit) : rows.slice(0, limit), limit, paging, entity);
}

function linkedPage<T extends { id: number | string }>(
  call: Call,
  rows: T[],
  fullSize: number,
  { prevCursor, alwaysLinksNext, carried = [] }: Paging,
  entity: (row: T) => unknown,
): Reply {
  const newest = rows[0];
  const oldest = rows.at(-1);
  if (!newest || !oldest) return { json: [] };

  const links = [`<${pageUrl(call, carried, prevCursor, newest)}>; rel="prev"`];
  if (alwaysLinksNext || rows.length === fullSize) {
    links.unshift(`<${pageUrl(call, carried, 'max_id', oldest)}>; rel="next"`);
  }
  return { json: rows.map(entity), headers: { Link: links.join(', ') } };
}

function pageUrl(
  { origin, path, params }: Call,
  carried: string[],
  cursorName: string,
  row: { id: number | string },
): string {
  const query = new URLSearchParams({ [cursorName]: String(row.id) });
  for (const name of ['limit', ...carried]) {
    const values = name.endsWith('[]') ? params.array(name.slice(0, -2)) : params.text(name);
    for (const value of [values ?? []].flat()) query.append(name, value);
  }
  // Rails writes a query in order of name.
  query.sort();
  return `${origin}${path.replace(/\/$/, '')}?${query}`;
}

function readLimit(call: Call, paging: Paging): number {
  const sent = call.params.text('limit');
  const limit =
    sent === undefined ? paging.defaultLimit : Math.min(Math.abs(Number.parseInt(sent, 10)), paging.maxLimit);
  // Mastodon fails with a 500 here.
  if (!limit) throw new Refusal(400, 'The parameter limit must be a number other than 0');
  return limit;
}

function readRequest(call: Call, paging: Paging): PageRequest {
  const limit = readLimit(call, paging);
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

/** Like `cursor`, with every digit kept; null matches no row. */
function exactCursor(call: Call, name: string, unsent: bigint): bigint | null {
  if (cursor(call, name) === undefined) return unsent;
  const digits = /^\s*\+?(\d+)/.exec(call.params.text(name) ?? '')?.[1];
  return digits ? BigInt(digits) : null;
}

/** The row that the path's `:id` names. */
export function rowInPath<T extends Row>(call: Call, table: Table<T>): T {
  const row = table.withId(Number.parseInt(call.segments.id ?? '', 10));
  if (!row) throw notFound();
  return row;
}
