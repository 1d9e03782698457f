import { isLoopbackHost, normalizeHost } from './domain.ts';
import { Failure } from './problem.ts';
import { plainSpelling } from './spelling.ts';
import { unicodeSpelling } from './unicode.ts';

const MAX_LENGTH = 2048;

export interface ServerAddress {
  url: URL;
  /** The account's name, if a handle was typed. */
  username?: string;
}

/** Tokens travel over https, except to this machine. */
export function isSafeForTokens(url: URL): boolean {
  return url.protocol === 'https:' || (url.protocol === 'http:' && isLoopbackHost(url.hostname));
}

/** `URL` lets commas and quotes into a host, and turns those of other scripts into punycode. */
function hasPunctuation({ hostname }: URL): boolean {
  return !hostname.startsWith('[') && !normalizeHost((unicodeSpelling(hostname) ?? hostname).replaceAll('_', 'x'));
}

/** Reads a server as people type it: `example.social`, a URL, or `@name@example.social`. */
export function parseServerAddress(typed: string): ServerAddress {
  if (typed.length > MAX_LENGTH) throw new Failure('invalidServer', { detail: `${typed.slice(0, 40)}…` });
  // The brackets of an IPv6 address are part of it.
  const text = /\[[\da-f]*:[\da-f]*:/i.test(typed) ? typed.trim() : plainSpelling(typed);
  const hasScheme = /^[a-z][a-z0-9+.-]*:\/\//i.test(text);
  const handle = hasScheme ? null : /^@?([^@\s/]+)@([^@\s/]+)$/.exec(text);
  const address = hasScheme ? text : `https://${handle?.[2] ?? text.replace(/^@/, '')}`;
  const url = URL.canParse(address) && !/\s/.test(text) ? new URL(address) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || hasPunctuation(url)) {
    throw new Failure('invalidServer', { detail: typed.trim() });
  }
  // With its final dot, one server would become two connections.
  url.hostname = url.hostname.replace(/\.$/, '');
  if (!hasScheme && isLoopbackHost(url.hostname)) url.protocol = 'http:';
  if (!isSafeForTokens(url)) throw new Failure('insecureServer', { detail: url.host });
  return { url, username: handle?.[1] };
}

/** The match pattern for one host. Firefox takes no port in it. */
export function hostPattern(url: URL): string {
  return `${url.protocol}//${url.hostname}/*`;
}
