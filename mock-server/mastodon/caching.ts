import type { Call, Reply } from '../http/call.ts';
import { sha256 } from './domains.ts';

const FIVE_MINUTES = 'max-age=300, public, stale-while-revalidate=30, stale-if-error=86400';

export function etagOf(body: string): string {
  return `"${sha256(body).slice(0, 32)}"`;
}

/** As Rack's ETag and ConditionalGet do: a weak tag from the body, and a 304 only for exactly that tag. */
export function conditionalJson({ request }: Call, json: unknown, cacheable: boolean): Reply {
  const etag = `W/${etagOf(JSON.stringify(json))}`;
  // Only a request with an Origin gets the CORS headers, so a cache must keep the two answers apart.
  const headers = { ETag: etag, Vary: 'Origin', ...(cacheable && { 'Cache-Control': FIVE_MINUTES }) };
  return request.headers['if-none-match'] === etag ? { status: 304, headers } : { json, headers };
}
