import { normalizeDomain, normalizeHost } from '../blocks/domain.ts';
import { normalizeHash } from '../blocks/email.ts';
import { normalizeHandle } from '../blocks/handle.ts';
import type { TargetType } from '../blocks/model.ts';
import { say } from './words.ts';

export type TargetReading = { target: string; warning?: string } | { fault: string; mask?: string };

const MAX_LENGTH = 2000;
const BULLET = /^(?:[-*+•]|\d+[.)]|0\.0\.0\.0|127\.0\.0\.1)\s+/;
const WRAPPED = /^[<"'`“‘](.+)[>"'`”’]$/;
const DEFANGED_DOT = /[[({](?:\.|dot)[\])}]/gi;
const SCHEME = /^(?:h(?:tt|xx)ps?:)?\/\//i;
const WILDCARD = /^(?:\*?\.|\*?@)/;
const PROFILE = /^https?:\/\/([^/@]+)\/(?:@|users\/)([^/?#]+)\/?$/i;

function unwrap(cell: string): string {
  return cell.trim().replace(BULLET, '').replace(WRAPPED, '$1').trim();
}

function readDomain(text: string): TargetReading {
  const refanged = text.replace(DEFANGED_DOT, '.');
  const name = (refanged.replace(SCHEME, '').split(/[/?#]/, 1)[0] ?? '').replace(/:\d+$/, '').replace(WILDCARD, '');
  const target = /\s/.test(refanged) ? null : normalizeDomain(name);
  if (target) {
    if (refanged !== text) return { target, warning: say('rowReadAs', { text, target }) };
    if (!/\/(?:@|users\/)/.test(text)) return { target };
    return { target, warning: say('rowProfileAsDomain', { text, target }) };
  }
  if (name.includes('*')) return { fault: say('rowStarred', { text }), mask: name.toLowerCase() };
  const host = normalizeHost(name);
  if (host?.includes('.')) return { fault: say('rowNumber', { text }) };
  if (host && !/\s/.test(text)) return { fault: say('rowOneWord', { text }) };
  return { fault: say('rowNotDomain', { text }) };
}

function readHandle(text: string): TargetReading {
  const [, host, name] = PROFILE.exec(text) ?? [];
  const target = name ? normalizeHandle(name, host) : normalizeHandle(text.replace(/^acct:/i, ''));
  return target ? { target } : { fault: say('rowNotAccount', { text }) };
}

function readHash(text: string): TargetReading {
  const target = normalizeHash(text);
  return target ? { target } : { fault: say('rowNotHash', { text }) };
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

function nounFor(type: TargetType): string {
  return say(`rowNoun_${type}`);
}

export function readTarget(cell: string, type: TargetType): TargetReading {
  if (cell.length > MAX_LENGTH) return { fault: say('rowTooLong', { text: cell, noun: nounFor(type) }) };
  const text = unwrap(cell);
  if (text === '') return { fault: say('rowEmpty', { noun: nounFor(type) }) };
  const reading = { domains: readDomain, handles: readHandle, hashes: readHash }[type](text);
  const other = 'fault' in reading ? apparentType(text) : undefined;
  if (!other || other === type) return reading;
  return { fault: say('rowOtherType', { text, other: nounFor(other), noun: nounFor(type) }) };
}
