import { serviceFor } from '../../../lib/blocks/connection.ts';
import { domainOfHandle, normalizeHandle } from '../../../lib/blocks/handle.ts';
import { detectTyped, targetOfAuthor, trimTyped } from '../../../lib/page/typed.ts';
import type { KindView } from './view.ts';

export const accountView: KindView = {
  route: 'accounts',
  group: 'navYours',
  readEntry(text, { handle, service }) {
    // `@name` is someone on the user's own server. On Mastodon a bare word is more likely a slip.
    const isLocal = /^@[^@]+$/.test(text) || (service === 'appnet' && /^\w+$/.test(text));
    const author = isLocal ? normalizeHandle(trimTyped(text), domainOfHandle(handle)) : detectTyped(text)?.author;
    if (!author) return null;
    const target = targetOfAuthor(author);
    return serviceFor('account', target) === service ? { target } : null;
  },
};
