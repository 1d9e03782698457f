import { detectTyped, domainRequest } from '../../../lib/page/typed.ts';
import type { Entry, KindView } from './view.ts';

/** A domain, or the domain of a handle or a link. */
export function readDomainEntry(text: string): Entry | null {
  const detection = detectTyped(text.replace(/^\*\./, ''));
  const request = detection && domainRequest(detection);
  return request && { target: request.target, viaAuthor: request.viaAuthor, author: request.author };
}

export const domainView: KindView = { route: 'domains', group: 'navYours', readEntry: readDomainEntry };
