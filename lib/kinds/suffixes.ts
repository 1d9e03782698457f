import { getDomain, getPublicSuffix } from 'tldts';

// The suffix list is large: keep this module out of the popup, the content script and the background's start.
const SUFFIXES = { allowPrivateDomains: true };

/** Names such as `com` or `co.uk`, under which unrelated people register theirs. */
export function isPublicSuffix(domain: string): boolean {
  return getPublicSuffix(domain, SUFFIXES) === domain;
}

/** The name that a subdomain's owner registered, or null if `domain` is that name. */
export function registeredParent(domain: string): string | null {
  const parent = getDomain(domain, SUFFIXES);
  return parent === domain ? null : parent;
}
