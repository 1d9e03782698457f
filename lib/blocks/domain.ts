const MAX_LENGTH = 253;
const LABEL = /^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/;
const PRINTABLE_ASCII = /^[ -~]*$/;
/** Punctuation of any script, or a word of another script run into the top-level domain. Both would become punycode. */
const NOT_IN_A_NAME = /(?![-.。．｡－·・])[\s\p{P}]|\.[a-z]+(?!\p{sc=Latn})\p{L}+$/u;

/** Mastodon converts names by IDNA2003; browsers use a later standard that keeps these four characters. */
function foldAsIdna2003(name: string): string {
  return name
    .replaceAll('ß', 'ss')
    .replaceAll('ς', 'σ')
    .replace(/\u200c|\u200d/g, '');
}

function toAscii(name: string): string | null {
  if (PRINTABLE_ASCII.test(name)) return name;
  if (NOT_IN_A_NAME.test(name)) return null;
  const address = `http://${foldAsIdna2003(name)}`;
  return URL.canParse(address) ? new URL(address).hostname : null;
}

/** A host name as Mastodon stores it (lower case, punycode, no final dot), or null. One label is enough. */
export function normalizeHost(text: string): string | null {
  if (text.length > 4 * MAX_LENGTH) return null;
  const name = toAscii(text.trim().toLowerCase())?.replace(/\.$/, '');
  if (!name || name.length > MAX_LENGTH) return null;
  return name.split('.').every((label) => LABEL.test(label)) ? name : null;
}

/** As `normalizeHost`, for names a server can have: two or more labels, and not an IP address. */
export function normalizeDomain(text: string): string | null {
  const name = normalizeHost(text);
  return name?.includes('.') && !/\.\d+$/.test(name) ? name : null;
}

/** `a.b.example` gives `b.example`, then `example`. */
export function parentDomains(domain: string): string[] {
  const labels = domain.split('.');
  return labels.slice(1).map((_, index) => labels.slice(index + 1).join('.'));
}

export function isSameOrSubdomain(domain: string, parent: string): boolean {
  return domain === parent || domain.endsWith(`.${parent}`);
}

export function isLoopbackHost(hostname: string): boolean {
  return isSameOrSubdomain(hostname, 'localhost') || hostname === '[::1]' || /^127(\.\d{1,3}){3}$/.test(hostname);
}
