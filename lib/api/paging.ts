import LinkHeader from 'http-link-header';
import * as v from 'valibot';
import { Failure } from '../blocks/problem.ts';
import type { Http } from './http.ts';
import { Rows, type Schema } from './schemas.ts';
import type { Page } from './service.ts';

const MAX_PAGES = 25_000;

/** Only the query of a `next` link is kept, so whatever host or path it names, the token stays at home. */
function nextCursor(headers: Headers): string | undefined {
  const header = headers.get('Link');
  try {
    const link = header ? LinkHeader.parse(header).rel('next')[0] : undefined;
    return link && new URL(link.uri, 'https://link.invalid').searchParams.toString();
  } catch {
    // Read as the last page, a broken header would make the rest of the list look removed.
    throw new Failure('badAnswer', { detail: 'Link' });
  }
}

/** The rows that can be read. One odd row must not hide the rest; but several, and no other, are a bad answer. */
export function readRows<Item>(rows: unknown[], item: Schema<Item>): Page<Item> {
  const items = rows.flatMap((row) => {
    const read = v.safeParse(item, row, { abortEarly: true });
    return read.success ? [read.output] : [];
  });
  if (items.length === 0 && rows.length > 1) throw new Failure('badAnswer', { detail: 'rows' });
  return items.length < rows.length ? { items, unread: rows.length - items.length } : { items };
}

/**
 * Reads one page of a list that is paged by `Link`. Servers cap `limit` at their own maximum. An empty page is the
 * last, unless the server leaves rows out after paging.
 */
export function linkedPages<Item>(
  http: Http,
  path: string,
  limit: number,
  item: Schema<Item>,
  mayBeEmpty = false,
): (cursor?: string) => Promise<Page<Item>> {
  return async (cursor) => {
    const query = new URLSearchParams(cursor);
    query.set('limit', String(limit));
    const { data, headers } = await http({ path, query, schema: Rows });
    return { ...readRows(data, item), next: data.length > 0 || mayBeEmpty ? nextCursor(headers) : undefined };
  };
}

/** Every page in turn. A list whose links go round in a circle, or never end, is a bad answer. */
export async function* eachPage<Item>(
  read: (cursor?: string) => Promise<Page<Item>>,
  keyOf: (item: Item) => string,
  start?: string,
): AsyncGenerator<Page<Item>, void> {
  const seen = new Set<string>();
  let cursor = start;
  for (let pages = 0; pages < MAX_PAGES; pages += 1) {
    const page = await read(cursor);
    const known = seen.size;
    for (const item of page.items) seen.add(keyOf(item));
    if (page.next !== undefined && seen.size === known) break;
    yield page;
    if (page.next === undefined) return;
    cursor = page.next;
  }
  throw new Failure('badAnswer', { detail: 'Link' });
}
