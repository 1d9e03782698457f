import { normalizeDomain } from './domain.ts';

/** The address in `text`, which may be a `mailto:` link or `Name <address>`; null if it is not one address. */
export function parseEmail(text: string): string | null {
  if (text.length > 2000) return null;
  let address = text.trim();
  if (/^mailto:/i.test(address)) {
    try {
      address = decodeURIComponent(address.slice('mailto:'.length).split('?')[0] ?? '');
    } catch {
      return null;
    }
  }
  address = /^[^<>@]*<([^<>]+)>$/.exec(address)?.[1] ?? address;
  const host = /^[^\s@<>,;:/]+@([^\s@]*[^\s@.])$/.exec(address)?.[1];
  return host && normalizeDomain(host) ? address : null;
}

/** Mastodon's rule, for every provider: lower case, and no dots or `+tag` before the `@`. */
export function canonicalEmail(address: string): string {
  const [local = '', ...rest] = address.toLowerCase().split('@');
  return `${local.replaceAll('.', '').split('+')[0]}@${rest.join('@')}`;
}

export async function sha256Hex(data: string | Uint8Array<ArrayBuffer>): Promise<string> {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  const digest = await crypto.subtle.digest('SHA-256', bytes);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function hashEmail(address: string): Promise<string> {
  return sha256Hex(canonicalEmail(address));
}

export function normalizeHash(text: string): string | null {
  const hash = text.trim().toLowerCase();
  return /^[0-9a-f]{64}$/.test(hash) ? hash : null;
}
