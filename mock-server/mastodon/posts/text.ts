import { type Html, html } from '../../http/html.ts';
import type { Instance } from '../../state/instance.ts';
import type { Account, Post } from '../../state/records.ts';

/** A run of a post's text: a link, a mention, or neither. */
export interface Part {
  text: string;
  isLink?: boolean;
  mentioned?: Account;
}

/** An address does not take the punctuation that follows it. */
const LINK_OR_MENTION = /(\b[Hh][Tt][Tt][Pp][Ss]?:\/\/[^\s<>"]*[^\s<>"'.,:;!?)\]]|@\w+@[a-z\d.-]*[a-z\d])/;
const HIDDEN_PREFIX = /^https?:\/\/(www\.)?/;
const SHOWN_LENGTH = 30;

export function partsOf(db: Instance, post: Post): Part[] {
  return post.text.split(LINK_OR_MENTION).map((text, index) => {
    if (index % 2 === 0) return { text };
    return text.startsWith('@') ? { text, mentioned: db.accountAt(text) } : { text, isLink: URL.canParse(text) };
  });
}

export function mentionsIn(db: Instance, post: Post): Account[] {
  return [...new Set([...partsOf(db, post).flatMap(({ mentioned }) => mentioned ?? []), ...post.mentions])];
}

/** The whole address is in the text. Only a style sheet hides its scheme and its tail. */
export function linkLabel(address: string): Html {
  const prefix = HIDDEN_PREFIX.exec(address)?.[0] ?? '';
  const rest = [...address.slice(prefix.length)];
  // An ellipsis would save nothing in the place of one character.
  const tail = rest.length > SHOWN_LENGTH + 1 ? rest.splice(SHOWN_LENGTH).join('') : '';
  return html`<span class="invisible">${prefix}</span><span class="${tail && 'ellipsis'}">${rest.join('')}</span><span class="invisible">${tail}</span>`;
}

/** What filters see. */
export function searchableText(db: Instance, post: Post): string {
  const descriptions = post.media.map(({ description }) => description);
  return [post.contentWarning, plainText(db, post), ...descriptions].filter(Boolean).join('\n\n');
}

/** A local post as typed, and a remote one as its HTML reads, where a mention has no domain. */
function plainText(db: Instance, post: Post): string {
  if (!post.author.domain) return post.text;
  return partsOf(db, post)
    .map(({ text, mentioned }) => (mentioned ? `@${mentioned.username}` : text))
    .join('');
}
