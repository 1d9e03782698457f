import { isLoopbackHost } from './domain.ts';
import { Failure } from './problem.ts';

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

/** Reads a server as people type it: `example.social`, a URL, or `@name@example.social`. */
export function parseServerAddress(typed: string): ServerAddress {
  const text = typed.trim();
  if (text.length > MAX_LENGTH) throw new Failure('invalidServer', { detail: `${text.slice(0, 40)}…` });
  const hasScheme = /^[a-z][a-z0-9+.-]*:\/\//i.test(text);
  const handle = hasScheme ? null : /^@?([^@\s/]+)@([^@\s/]+)$/.exec(text);
  const address = hasScheme ? text : `https://${handle?.[2] ?? text.replace(/^@/, '')}`;
  const url = URL.canParse(address) && !/\s/.test(text) ? new URL(address) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new Failure('invalidServer', { detail: text });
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
