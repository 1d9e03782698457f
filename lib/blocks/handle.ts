import { normalizeHost } from './domain.ts';

/** App.net has no domains; its users are written `name@app.net` so that every account has one form. */
export const APPNET_DOMAIN = 'app.net';
export const BLUESKY_BRIDGE = 'bsky.brid.gy';
/** Mastodon's stand-in for an account whose handle no longer checks out. It is never a domain to block. */
export const INVALID_HANDLE_DOMAIN = 'handle.invalid';

const USERNAME = /^[\p{L}\p{N}_](?:[\p{L}\p{N}_.~-]{0,251}[\p{L}\p{N}_~-])?$/u;

/** `name@domain` in lower case and punycode, or null. A bare name takes `localDomain`, if given. */
export function normalizeHandle(text: string, localDomain?: string): string | null {
  const [name = '', host = localDomain, ...extra] = text.trim().replace(/^@/, '').split('@');
  if (host === undefined || extra.length > 0 || !USERNAME.test(name) || host !== host.trim()) return null;
  const domain = normalizeHost(host);
  return domain && `${name.toLowerCase()}@${domain}`;
}

/** A handle that a server gave. One that is not valid must still name its account, so it is only put in lower case. */
export function handleFromServer(text: string, localDomain?: string): string {
  return normalizeHandle(text, localDomain) ?? text.toLowerCase();
}

export function domainOfHandle(handle: string): string {
  return handle.slice(handle.lastIndexOf('@') + 1);
}

export function nameOfHandle(handle: string): string {
  return handle.slice(0, handle.lastIndexOf('@'));
}

export function blockableHost(text: string): string | null {
  const host = normalizeHost(text);
  return host === INVALID_HANDLE_DOMAIN ? null : host;
}

/** An account's target is a web address until the user's server has resolved it to a handle. */
export function isAddress(target: string): boolean {
  return /^https?:\/\//.test(target) && URL.canParse(target);
}
