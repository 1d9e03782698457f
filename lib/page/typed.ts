import { isSameOrSubdomain, normalizeDomain } from '../blocks/domain.ts';
import { APPNET_DOMAIN, domainOfHandle, INVALID_HANDLE_DOMAIN, normalizeHandle } from '../blocks/handle.ts';
import { plainSpelling } from '../blocks/spelling.ts';
import { detectAddress } from './address.ts';
import type { Author, Detection } from './types.ts';

const MAX_LENGTH = 2048;

/** An author as the queue takes it: a handle, or an address for the server to resolve. */
export function targetOfAuthor(author: Author): string {
  return typeof author === 'string' ? author : author.resolveUrl;
}

/** Reads a handle, an address or a domain as people type it. Null if it is none of them. */
export function detectTyped(typed: string): Detection | null {
  if (typed.length > MAX_LENGTH) return null;
  const text = plainSpelling(typed);
  if (/\s/.test(text)) return null;
  const address = text.replace(/^(?=[^/@:.]+\.[^/@]+\/)/, 'https://');
  if (/^https?:\/\//i.test(address)) {
    const found = detectAddress(address);
    return found.author || found.domain ? found : null;
  }

  const handle = normalizeHandle(text);
  const host = normalizeDomain(handle ? domainOfHandle(handle) : text);
  if (!host || host === INVALID_HANDLE_DOMAIN) return null;
  const domain = isSameOrSubdomain(host, APPNET_DOMAIN) ? null : host;
  return handle || domain ? { author: handle, domain, place: 'fediverse', domainIsGuess: undefined } : null;
}

/** A guessed domain takes its author along, whose true handle settles it. */
export type DomainRequest = { op: 'add'; target: string } & (
  | { isGuess: true; viaAuthor: string | undefined }
  | { isGuess?: never; author: string | undefined }
);

/** The one way from a detected domain to a request to block it. */
export function domainRequest({ domain, domainIsGuess, author }: Detection): DomainRequest | null {
  if (!domain) return null;
  const named = author ? targetOfAuthor(author) : undefined;
  if (domainIsGuess) return { op: 'add', target: domain, isGuess: true, viaAuthor: named };
  return { op: 'add', target: domain, author: named?.endsWith(`@${domain}`) ? named : undefined };
}
