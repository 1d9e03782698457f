import { canReach } from '../../../lib/api/abilities.ts';
import { serverOf } from '../../../lib/api/servers.ts';
import { domainOfHandle, normalizeHandle } from '../../../lib/blocks/handle.ts';
import { plainSpelling } from '../../../lib/blocks/spelling.ts';
import { detectTyped, targetOfAuthor } from '../../../lib/page/typed.ts';
import type { KindView } from './view.ts';

export const accountView: KindView = {
  route: 'accounts',
  group: 'navYours',
  nameType: 'account',
  readEntry(typed, connection) {
    const text = plainSpelling(typed);
    // `@name` is someone on the user's own server. On the fediverse a bare word is more likely a slip.
    const isLocal = /^@[^@]+$/.test(text) || (serverOf(connection).closedNetwork && /^\w+$/.test(text));
    const author = isLocal ? normalizeHandle(text, domainOfHandle(connection.handle)) : detectTyped(text)?.author;
    if (!author) return null;
    const target = targetOfAuthor(author);
    return canReach(connection, 'account', target) ? { target } : null;
  },
};
