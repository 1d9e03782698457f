import { sha256Hex } from '../../blocks/email.ts';
import { nullOn } from '../../blocks/problem.ts';
import type { Context } from '../../engine/context.ts';
import { isListError, ListError } from '../../lists/error.ts';
import type { ParsedList } from '../../lists/types.ts';
import type { Fingerprint } from '../../store/subscription-records.ts';
import { type Downloading, download } from '../imports/download.ts';

/** Without a `list`, it is as it was. */
export interface Fetched {
  seen: Fingerprint;
  list?: ParsedList;
}

/**
 * The browser's cache makes the request conditional. A header of our own would need a preflight, which many hosts of
 * lists refuse, so one is sent only where there is no copy to ask about.
 */
async function downloadIfChanged(context: Context, url: URL, seen?: Fingerprint): ReturnType<typeof download> {
  const { etag, lastModified, isUncached } = seen ?? {};
  // A FIRES server shows a dataset as a web page unless it is asked for JSON.
  const headers: Downloading['headers'] = url.pathname.includes('/datasets/')
    ? { Accept: 'application/json, */*;q=0.8' }
    : {};
  const isKnown = (answer: Response): boolean =>
    answer.status === 304 ? seen !== undefined : answer.ok && answer.headers.get('ETag') === etag;
  const asking = { fetch: context.fetch, cache: 'no-cache', headers, isKnown } as const;
  const [name, value] = etag ? ['If-None-Match', etag] : ['If-Modified-Since', lastModified];
  if (!isUncached || !value) return download(url, asking);
  const answer = await download(url, { ...asking, headers: { ...headers, [name]: value } }).catch(nullOn('offline'));
  return answer ?? download(url, asking);
}

async function fetchFrom(
  context: Context,
  address: string,
  known?: Fingerprint,
): Promise<Fetched | { snapshotUrl: string }> {
  const { response, bytes: body } = await downloadIfChanged(context, new URL(address), known);
  if (!body && known) return { seen: known };
  const { headers } = response;
  const bytes = body ?? new Uint8Array();
  const seen = {
    digest: await sha256Hex(bytes),
    etag: headers.get('ETag') ?? undefined,
    lastModified: headers.get('Last-Modified') ?? undefined,
    isUncached: /\bno-store\b/i.test(headers.get('Cache-Control') ?? '') || undefined,
  };
  if (seen.digest === known?.digest) return { seen };
  const { parseList } = await context.load.listReader();
  try {
    return { seen, list: parseList(bytes, { name: address }) };
  } catch (error) {
    if (!(isListError(error) && error.code === 'firesDataset')) throw error;
    const { detail = '' } = error;
    // A list must not be able to send the browser to a host that the user never named.
    const isAtHome = URL.canParse(detail) && new URL(detail).origin === new URL(response.url || address).origin;
    if (!isAtHome) throw new ListError('foreignSnapshot', detail);
    return { snapshotUrl: detail };
  }
}

/** Downloads and reads a list, unless it is the `known` one. A FIRES dataset is followed to its snapshot. */
export async function fetchList(context: Context, url: string, known?: Fingerprint): Promise<Fetched> {
  const first = await fetchFrom(context, known?.snapshotUrl ?? url, known);
  const snapshotUrl = 'snapshotUrl' in first ? first.snapshotUrl : known?.snapshotUrl;
  const fetched = 'snapshotUrl' in first ? await fetchFrom(context, first.snapshotUrl) : first;
  if ('snapshotUrl' in fetched) throw new ListError('firesDataset', fetched.snapshotUrl);
  return { ...fetched, seen: { ...fetched.seen, snapshotUrl } };
}
