import { plainSpelling } from '../../../lib/blocks/spelling.ts';
import { readLink } from '../../../lib/lists/links.ts';
import { detectTyped, domainRequest } from '../../../lib/page/typed.ts';
import type { Entry, KindView } from './view.ts';

/** A domain, or the domain of a handle or a link. */
export function readDomainEntry(text: string): Entry | null {
  const detection = detectTyped(text);
  const request = detection && domainRequest(detection);
  if (!request) return null;
  const { target, viaAuthor, author } = request;
  const link = readLink(plainSpelling(text));
  return { target, viaAuthor, author, isWiderThanTyped: link ? link.to === 'account' : detection.author !== null };
}

export const domainView: KindView = {
  route: 'domains',
  group: 'navYours',
  nameType: 'server',
  readEntry: readDomainEntry,
};
