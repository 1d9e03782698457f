import { createHash } from 'node:crypto';
import { domainToASCII } from 'node:url';

const NOT_IN_A_HOST = /[<>{}/\\?#@"\s]/;
const NON_ASCII = /[\u0080-\uffff]/;
/** Only ASCII's, unlike `trim`. The lookbehind keeps a long run in the middle from being scanned again and again. */
const OUTER_SPACE = /^[\t-\r ]+|(?<![\t-\r ])[\t-\r ]+$/g;
const MAX_DOMAIN_LENGTH = 255;
// Far beyond any valid name, however it is encoded; converting more would only cost time.
const MAX_INPUT_LENGTH = 4096;

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** The form in which Mastodon stores a domain, valid or not. Null if it cannot be read as a host at all. */
export function normaliseDomain(input: string): string | null {
  if (input.length > MAX_INPUT_LENGTH) return null;
  const host = input.replace(OUTER_SPACE, '').replace(/\/$/, '');
  if (NOT_IN_A_HOST.test(host)) return null;
  const labels = percentDecode(host).toLowerCase().split('.').map(toPunycode);
  return labels.includes(null) ? null : labels.join('.').replace(/([^.])\.$/, '$1');
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function toPunycode(label: string): string | null {
  if (!NON_ASCII.test(label)) return label;
  // Mastodon follows IDNA2003, which folds four characters that today's rules keep.
  const folded = label
    .replaceAll('ß', 'ss')
    .replaceAll('ς', 'σ')
    .replace(/\u200c|\u200d/g, '');
  // The suffix stops a label of digits from being read as an IP address.
  const encoded = domainToASCII(`${folded}.x`).slice(0, -2);
  return encoded !== '' && encoded.split('.').every((part) => part.length <= 63) ? encoded : null;
}

/** Mastodon's validation messages for a domain; none if it is valid. */
export function domainErrors(input: string): string[] {
  const domain = normaliseDomain(input);
  if (domain === '' || !input.trim()) return ["Domain can't be blank"];
  // The normaliser and the validator each add a message.
  if (domain === null) return ['Domain is invalid', 'Domain is invalid'];
  const labels = domain.split('.');
  // Ruby's split drops empty labels at the end, so `example.com..` passes.
  while (labels.at(-1) === '') labels.pop();
  const valid = domain.length <= MAX_DOMAIN_LENGTH && labels.every((label) => /^[a-z\d-]{1,63}$/.test(label));
  return valid ? [] : ['Domain is invalid'];
}

/** `a.b.c`, `b.c`, `c`. */
export function domainAndParents(domain: string): string[] {
  const labels = domain.split('.');
  return labels.map((_, index) => labels.slice(index).join('.'));
}

export function obfuscateDomain(domain: string): string {
  const visible = Math.floor(domain.length / 4);
  return domain.replace(/[^.]/g, (character, at: number) =>
    at > visible && at < domain.length - visible ? '*' : character,
  );
}
