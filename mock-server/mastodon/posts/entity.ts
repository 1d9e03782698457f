import type { Call } from '../../http/call.ts';
import { type Html, html } from '../../http/html.ts';
import { postOf } from '../../state/boosts.ts';
import type { QuoteState } from '../../state/enums.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account, Boost, Post, Status } from '../../state/records.ts';
import { accountEntity, actorUrl, type Entity, profileUrl } from '../entities.ts';
import { filterSummary } from '../filter-entities.ts';
import { matchingFilters } from './filtering.ts';
import { mediaEntities } from './media.ts';
import { linkLabel, mentionsIn, partsOf } from './text.ts';
import { isForAnyone, isStored, mayRead } from './visibility.ts';

/** Every post's. */
export const LANGUAGE = 'en';

export function statusEntity(call: Call, status: Status, reader: Account | null): Entity {
  const quoted = 'original' in status ? null : status.quotes;
  return { ...commonFields(call, status, reader), quote: quoted && quoteEntity(call, quoted, reader) };
}

function quoteEntity(call: Call, quoted: Post, reader: Account | null): Entity {
  const state = quoteState(call.db, quoted, reader);
  if (state === 'unauthorized') return { state, quoted_status: null };
  const quote = quoted.quotes && innerQuoteEntity(call.db, quoted.quotes, reader);
  return { state, quoted_status: { ...commonFields(call, quoted, reader), quote } };
}

/** A quote within a quote gives only an id. */
function innerQuoteEntity(db: Instance, quoted: Post, reader: Account | null): Entity {
  const state = quoteState(db, quoted, reader);
  return { state, quoted_status_id: state === 'unauthorized' ? null : quoted.id };
}

function quoteState(db: Instance, quoted: Post, reader: Account | null): QuoteState {
  if (!mayRead(db, reader, quoted)) return 'unauthorized';
  if (!reader) return 'accepted';
  if (db.blocksDomainOf(reader, quoted.author)) return 'blocked_domain';
  if (db.blocks(reader, quoted.author)) return 'blocked_account';
  return db.muteOf(reader, quoted.author) ? 'muted_account' : 'accepted';
}

function commonFields(call: Call, status: Status, reader: Account | null): Entity {
  return {
    id: status.id,
    created_at: postOf(status).createdAt,
    ...('original' in status ? boostFields(call, status, reader) : postFields(call, status)),
    account: accountEntity(call, status.author),
    tags: [],
    emojis: [],
    card: null,
    poll: null,
    ...(reader && readerFields(call, postOf(status), reader)),
  };
}

function postFields(call: Call, post: Post): Entity {
  return {
    in_reply_to_id: post.replyTo?.id ?? null,
    in_reply_to_account_id: post.replyTo?.author.id ?? null,
    sensitive: post.contentWarning !== '',
    spoiler_text: post.contentWarning,
    visibility: post.visibility,
    language: LANGUAGE,
    uri: `${actorUrl(call, post.author)}/statuses/${post.id}`,
    url: `${profileUrl(call, post.author)}/${post.id}`,
    replies_count: post.replies.filter((reply) => isStored(reply) && isForAnyone(reply)).length,
    reblogs_count: post.boosts.filter(isStored).length,
    favourites_count: post.favourites.filter(({ author }) => author.known).length,
    quotes_count: post.quotedBy.filter(isStored).length,
    edited_at: post.editedAt,
    content: content(call, post).text,
    reblog: null,
    media_attachments: mediaEntities(call, post),
    mentions: mentionsIn(call.db, post)
      .filter(({ known }) => known)
      .map((account) => {
        const { id, username, url, acct } = accountEntity(call, account);
        return { id, username, url, acct };
      }),
  };
}

function boostFields(call: Call, { id, author, original }: Boost, reader: Account | null): Entity {
  const uri = `${actorUrl(call, author)}/statuses/${id}/activity`;
  return {
    in_reply_to_id: null,
    in_reply_to_account_id: null,
    sensitive: false,
    spoiler_text: '',
    visibility: 'public',
    language: null,
    uri,
    url: author.domain ? null : uri,
    replies_count: 0,
    reblogs_count: 0,
    favourites_count: 0,
    quotes_count: 0,
    edited_at: null,
    content: '',
    reblog: statusEntity(call, original, reader),
    media_attachments: [],
    mentions: [],
  };
}

function readerFields({ db, mock }: Call, post: Post, reader: Account): Entity {
  return {
    ...(mock.dialect.sendsOptionalFields && {
      favourited: post.favourites.some(({ author }) => author === reader),
      reblogged: post.boosts.some(({ author }) => author === reader),
      bookmarked: false,
    }),
    muted: db.threadMutes.has(reader, post.thread),
    filtered: matchingFilters(db, reader, post, mock.now()).map(({ filter, text }) => ({
      filter: filterSummary(filter),
      keyword_matches: [text],
      status_matches: null,
    })),
  };
}

function content(call: Call, post: Post): Html {
  const parts = partsOf(call.db, post).map(({ text, isLink, mentioned }) => {
    if (isLink) {
      return html`<a href="${text}" rel="nofollow noopener noreferrer" translate="no" target="_blank">${linkLabel(text)}</a>`;
    }
    if (!mentioned) return text;
    return html`<span class="h-card" translate="no"><a href="${profileUrl(call, mentioned)}" class="u-url mention">@<span>${mentioned.username}</span></a></span>`;
  });
  return html`<p>${parts}</p>`;
}
