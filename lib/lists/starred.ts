import { sha256Hex } from '../blocks/email.ts';
import type { ParsedList } from './types.ts';

/** A test for whether a domain could be behind one of `masks`, in which each star hides one letter. */
export function maskMatcher(masks: Iterable<string>): (domain: string) => boolean {
  // Masks of one length mostly hide the same places, so each domain needs only a few look-ups.
  const known = new Set(masks);
  const shapes = new Map<number, Set<string>>();
  for (const mask of known) {
    shapes.set(mask.length, (shapes.get(mask.length) ?? new Set<string>()).add(mask.replace(/[^*]/g, '_')));
  }
  return (domain) => {
    for (const shape of shapes.get(domain.length) ?? []) {
      if (known.has(shape.replace(/_/g, (_, at: number) => domain[at] ?? ''))) return true;
    }
    return false;
  };
}

/** The list with each starred row whose digest is that of a known domain turned into an entry. */
export async function recoverStarred(list: ParsedList, knownDomains: Iterable<string>): Promise<ParsedList> {
  if (list.starred.length === 0) return list;
  const couldBeHidden = maskMatcher(list.starred.map(({ mask }) => mask));
  const byDigest = new Map<string, string>();
  for (const domain of new Set(knownDomains)) if (couldBeHidden(domain)) byDigest.set(await sha256Hex(domain), domain);

  const entries = new Map(list.entries.map((entry) => [entry.target, entry]));
  const solved = new Set<string>();
  const starred = list.starred.filter(({ mask, digest, ...rest }) => {
    const target = byDigest.get(digest);
    if (!target) return true;
    if (!entries.has(target)) entries.set(target, { target, ...rest });
    solved.add(mask);
    return false;
  });
  for (const { mask } of starred) solved.delete(mask);
  return {
    ...list,
    entries: [...entries.values()].sort((a, b) => a.line - b.line),
    starred,
    unread: list.unread.filter((name) => !solved.has(name)),
    problems: list.problems.filter(({ name }) => name === undefined || !solved.has(name)),
  };
}
