import { accountAt, detectAddress } from '../address.ts';
import { attribute, first, matches, text } from '../dom.ts';
import { type Account, correctedBy, ofAccount, parseUrl } from '../route.ts';
import type { View } from '../site.ts';
import type { Detection } from '../types.ts';

export const EMBED = 'blockquote.mastodon-embed, iframe.mastodon-embed';

const MAX_FALLBACK_LENGTH = 1000;

function addressOf(embed: Element, view: View): URL | null {
  const address = attribute(embed, 'data-embed-url') || attribute(embed, 'src');
  return parseUrl(address || attribute(first(embed, 'a'), 'href'), view.url);
}

/** The address gives the name. The fallback text, where it repeats that name, gives the handle's domain. */
export function embedAuthor(embed: Element, view: View): Account | null {
  const [written = ''] = /@[\w.-]+@[\p{L}\p{N}.-]+/u.exec(text(embed).slice(0, MAX_FALLBACK_LENGTH)) ?? [];
  return correctedBy(accountAt(addressOf(embed, view), ['post']), written);
}

/** Null if the element is not an embedded post. */
export function detectEmbed(element: Element, view: View): Detection | null {
  if (!matches(element, EMBED)) return null;
  const author = embedAuthor(element, view);
  return author ? ofAccount(author) : detectAddress(addressOf(element, view)?.href.replace(/\/embed$/, '') ?? '');
}
