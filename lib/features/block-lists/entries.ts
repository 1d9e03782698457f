import { canReach } from '../../api/abilities.ts';
import { serverOf } from '../../api/servers.ts';
import type { Connection } from '../../blocks/connection.ts';
import { normalizeHost } from '../../blocks/domain.ts';
import { domainOfHandle, normalizeHandle } from '../../blocks/handle.ts';
import { plainSpelling } from '../../blocks/spelling.ts';
import { readLink } from '../../lists/links.ts';
import { detectTyped, domainRequest, targetOfAuthor } from '../../page/typed.ts';
import type { WriteRequest } from '../../store/actions.ts';

export interface Entry extends Pick<WriteRequest, 'target' | 'isGuess' | 'viaAuthor' | 'author'> {
  /** What was typed names one account, and the target is its whole server. */
  isWiderThanTyped?: boolean;
}

/** A domain, or the domain of a handle or a link. */
export function readDomainEntry(text: string): Entry | null {
  const detection = detectTyped(text);
  const request = detection && domainRequest(detection);
  if (!request) return null;
  const { op: _, ...entry } = request;
  const link = readLink(plainSpelling(text));
  return { ...entry, isWiderThanTyped: link ? link.to === 'account' : detection.author !== null };
}

/** A bare top-level domain is allowed if written `.tld` or `*.tld`, so that a stray word is not taken for one. */
export function readCoveringEntry(text: string): Entry | null {
  const suffix = /^\*?\.([^.]+)$/.exec(text)?.[1];
  const target = suffix && normalizeHost(suffix);
  return target ? { target } : readDomainEntry(text);
}

export function readAccountEntry(typed: string, connection: Connection): Entry | null {
  const text = plainSpelling(typed);
  // `@name` is someone on the user's own server. On the fediverse a bare word is more likely a slip.
  const isLocal = /^@[^@]+$/.test(text) || (serverOf(connection).closedNetwork && /^\w+$/.test(text));
  const author = isLocal ? normalizeHandle(text, domainOfHandle(connection.handle)) : detectTyped(text)?.author;
  if (!author) return null;
  const target = targetOfAuthor(author);
  return canReach(connection, 'account', target) ? { target } : null;
}
