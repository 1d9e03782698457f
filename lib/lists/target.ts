import { normalizeDomain, normalizeHost } from '../blocks/domain.ts';
import { normalizeHash } from '../blocks/email.ts';
import { normalizeHandle } from '../blocks/handle.ts';
import type { TargetType } from '../blocks/model.ts';
import { quote } from './error.ts';

export type TargetReading = { target: string; warning?: string } | { fault: string; mask?: string };

const MAX_LENGTH = 2000;
const BULLET = /^(?:[-*+•]|\d+[.)]|0\.0\.0\.0|127\.0\.0\.1)\s+/;
const WRAPPED = /^[<"'`“‘](.+)[>"'`”’]$/;
const DEFANGED_DOT = /[[({](?:\.|dot)[\])}]/gi;
const SCHEME = /^(?:h(?:tt|xx)ps?:)?\/\//i;
const WILDCARD = /^(?:\*?\.|\*?@)/;
const PROFILE = /^https?:\/\/([^/@]+)\/(?:@|users\/)([^/?#]+)\/?$/i;
const NOUNS: Record<TargetType, string> = { domains: 'a domain', handles: 'an account', hashes: 'an email hash' };

function unwrap(cell: string): string {
  return cell.trim().replace(BULLET, '').replace(WRAPPED, '$1').trim();
}

function readDomain(text: string): TargetReading {
  const refanged = text.replace(DEFANGED_DOT, '.');
  const name = (refanged.replace(SCHEME, '').split(/[/?#]/, 1)[0] ?? '').replace(/:\d+$/, '').replace(WILDCARD, '');
  const target = /\s/.test(refanged) ? null : normalizeDomain(name);
  if (target) {
    if (refanged !== text) return { target, warning: `${quote(text)} was read as ${target}.` };
    if (!/\/(?:@|users\/)/.test(text)) return { target };
    return { target, warning: `${quote(text)} is one account’s address, and was read as all of ${target}.` };
  }
  if (name.includes('*')) {
    return { fault: `${quote(text)} has letters hidden by stars, or is a pattern.`, mask: name.toLowerCase() };
  }
  const host = normalizeHost(name);
  if (host?.includes('.')) return { fault: `${quote(text)} is an IP address or a number, not a domain.` };
  if (host && !/\s/.test(text))
    return { fault: `${quote(text)} is a single word or a top-level domain, not a full domain.` };
  return { fault: `${quote(text)} is not a valid domain.` };
}

function readHandle(text: string): TargetReading {
  const [, host, name] = PROFILE.exec(text) ?? [];
  const target = name ? normalizeHandle(name, host) : normalizeHandle(text.replace(/^acct:/i, ''));
  return target ? { target } : { fault: `${quote(text)} is not an account in the form name@domain.` };
}

function readHash(text: string): TargetReading {
  const target = normalizeHash(text);
  return target ? { target } : { fault: `${quote(text)} is not a SHA-256 hash.` };
}

/** What a cell is meant to be, by its shape alone. A profile's address could be either, so it has no type. */
export function apparentType(cell: string): TargetType | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  const text = unwrap(cell);
  if (/\s/.test(text) || PROFILE.test(text)) return undefined;
  if (/^@?[^@/*]+@[^@]+$/.test(text)) return 'handles';
  if (/[.。．]\P{N}|\.\d+\p{L}/u.test(text)) return 'domains';
  return normalizeHash(text) ? 'hashes' : undefined;
}

/** The type of most cells; among equals, the first met. */
export function commonType(cells: readonly string[]): TargetType {
  const counts = new Map<TargetType, number>();
  for (const cell of cells) {
    const type = apparentType(cell);
    if (type) counts.set(type, (counts.get(type) ?? 0) + 1);
  }
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1]);
  return commonest?.[0] ?? (cells.some((cell) => PROFILE.test(cell)) ? 'handles' : 'domains');
}

export function readTarget(cell: string, type: TargetType): TargetReading {
  if (cell.length > MAX_LENGTH) return { fault: `${quote(cell)} is too long to be ${NOUNS[type]}.` };
  const text = unwrap(cell);
  if (text === '') return { fault: `This row does not name ${NOUNS[type]}.` };
  const reading = { domains: readDomain, handles: readHandle, hashes: readHash }[type](text);
  const other = 'fault' in reading ? apparentType(text) : undefined;
  if (!other || other === type) return reading;
  return { fault: `${quote(text)} looks like ${NOUNS[other]}, in a list where each row is ${NOUNS[type]}.` };
}
