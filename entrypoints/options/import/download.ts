import { Failure } from '../../../lib/blocks/problem.ts';
import { isSafeForTokens, parseServerAddress } from '../../../lib/blocks/server-address.ts';
import { MAX_LIST_BYTES } from '../../../lib/lists/error.ts';
import { t } from '../../../lib/ui/strings.ts';

const PUBLIC_LIST = '/api/v1/instance/domain_blocks';
const TIME_LIMIT = 120_000;

function refused(detail: string): Failure {
  return new Failure('badFile', { detail });
}

/** A list decides who is blocked, so like a token it travels only where it cannot be changed on the way. */
export function listAddress(typed: string): URL {
  const text = typed.trim();
  const address = /^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `https://${text}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || url.username || url.password || !isSafeForTokens(url)) throw refused(t('importBadAddress'));
  url.hash = '';
  return url;
}

export function publicListAddress(server: string): URL {
  return new URL(PUBLIC_LIST, parseServerAddress(server).url);
}

async function readCapped(response: Response): Promise<Blob> {
  if (Number(response.headers.get('Content-Length')) > MAX_LIST_BYTES) throw refused(t('listRefused_tooLarge'));
  const reader = response.body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > MAX_LIST_BYTES) throw refused(t('listRefused_tooLarge'));
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

/** Sends no cookie, token or referrer. A host that refuses other origins fails as `offline`: the two look alike. */
export async function downloadList(url: URL, cancelled: AbortSignal): Promise<Blob> {
  const ending = new AbortController();
  const signal = AbortSignal.any([cancelled, ending.signal, AbortSignal.timeout(TIME_LIMIT)]);
  const { host } = url;
  const response = await fetch(url, {
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    cache: 'no-store',
    signal,
  }).catch(() => {
    throw signal.aborted ? refused(t('importBrokenOff', { host })) : new Failure('offline');
  });
  try {
    const { ok, status } = response;
    if (!isSafeForTokens(new URL(response.url))) throw refused(t('importInsecureRedirect', { host }));
    if (url.pathname === PUBLIC_LIST && [401, 403, 404].includes(status))
      throw refused(t('importNotPublished', { host }));
    if (!ok) throw refused(t('importBadStatus', { host, status }));
    return await readCapped(response);
  } catch (error) {
    throw error instanceof Failure ? error : refused(t('importBrokenOff', { host }));
  } finally {
    ending.abort();
  }
}
