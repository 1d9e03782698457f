import { isLoopbackHost } from '../../blocks/domain.ts';
import { Failure } from '../../blocks/problem.ts';
import { isSafeForTokens, parseServerAddress } from '../../blocks/server-address.ts';
import { MAX_LIST_BYTES } from '../../lists/error.ts';
import { say } from '../../lists/words.ts';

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
  // Chromium takes any words for a host, and spells their spaces with percent signs.
  const isHost = url && (isLoopbackHost(url.hostname) || /^[\w-]+(\.[\w-]+)+\.?$|^\[/.test(url.hostname));
  if (!isHost || url.username || url.password || !isSafeForTokens(url)) throw refused(say('downloadBadAddress'));
  url.hash = '';
  return url;
}

export function publicListAddress(server: string): URL {
  return new URL(PUBLIC_LIST, parseServerAddress(server).url);
}

async function readCapped(response: Response): Promise<Uint8Array<ArrayBuffer>> {
  if (Number(response.headers.get('Content-Length')) > MAX_LIST_BYTES) throw refused(say('listRefused_tooLarge'));
  const reader = response.body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > MAX_LIST_BYTES) throw refused(say('listRefused_tooLarge'));
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export interface Downloading {
  fetch: typeof fetch;
  signal?: AbortSignal;
  cache: RequestCache;
  headers?: Record<string, string>;
  /** Whether an answer's headers show that its body is not needed. */
  isKnown?(response: Response): boolean;
}

/** Sends no cookie, token or referrer. A host that refuses other origins fails as `offline`: the two look alike. */
export async function download(
  url: URL,
  options: Downloading,
): Promise<{ response: Response; bytes?: Uint8Array<ArrayBuffer> }> {
  const { fetch, cache, headers, isKnown } = options;
  const ending = new AbortController();
  const signal = AbortSignal.any([options.signal ?? [], ending.signal, AbortSignal.timeout(TIME_LIMIT)].flat());
  const { host } = url;
  const init = { credentials: 'omit', referrerPolicy: 'no-referrer', cache, headers, signal } as const;
  const response = await fetch(url, init).catch(() => {
    throw signal.aborted ? refused(say('downloadBrokenOff', { host })) : new Failure('offline');
  });
  try {
    const { ok, status } = response;
    if (!isSafeForTokens(new URL(response.url || url))) throw refused(say('downloadInsecureRedirect', { host }));
    if (isKnown?.(response)) return { response };
    if (url.pathname === PUBLIC_LIST && [401, 403, 404].includes(status))
      throw refused(say('downloadNotPublished', { host }));
    if (!ok) throw refused(say('downloadBadStatus', { host, status }));
    return { response, bytes: await readCapped(response) };
  } catch (error) {
    throw error instanceof Failure ? error : refused(say('downloadBrokenOff', { host }));
  } finally {
    ending.abort();
  }
}

/** For an import, which leaves no copy in the browser's cache. */
export async function downloadList(url: URL, signal: AbortSignal): Promise<Blob> {
  const { bytes } = await download(url, { fetch, signal, cache: 'no-store' });
  return new Blob(bytes && [bytes]);
}
