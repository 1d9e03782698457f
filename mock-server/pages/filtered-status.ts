import type { Call } from '../http/call.ts';
import { type Html, html } from '../http/html.ts';
import { matchingFilters } from '../mastodon/posts/filtering.ts';
import type { FilterContext } from '../state/enums.ts';
import type { Account, Post } from '../state/records.ts';
import { status } from './status.ts';

/** A post after the reader's mutes and filters; null if it is hidden. Blocks are left for the extension to fold. */
export function statusAsSeenBy(call: Call, reader: Account, post: Post, context: FilterContext): Html | null {
  const { db } = call;
  const isMuted = (account: Account | null | undefined): boolean => Boolean(account && db.muteOf(reader, account));
  // Mastodon's web app spares the reader's own posts.
  const matches = post.author === reader ? [] : matchingFilters(db, reader, post, call.mock.now());
  const filters = matches.map(({ filter }) => filter).filter((filter) => filter.context.includes(context));
  if (isMuted(post.author) || filters.some(({ action }) => action === 'hide')) return null;

  const quotes = isMuted(post.quotes?.author) ? null : post.quotes;
  const shown = status(call, { ...post, quotes }, isMuted(post.boostedBy) ? null : post.boostedBy);
  // The third action, `blur`, covers only media, which are all the same placeholder here.
  const titles = filters.filter(({ action }) => action === 'warn').map(({ title }) => title);
  if (titles.length === 0) return shown;
  return html`<details class="filter-warning"><summary>Filtered: ${titles.join(', ')}</summary>${shown}</details>`;
}
