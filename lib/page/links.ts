import { detectNamed } from './address.ts';
import { all, attribute, closest, matches } from './dom.ts';
import { hrefOf } from './head.ts';
import { isOrdinary } from './page.ts';
import { authorOf, bylinesOf, isInContent, ownParts, readByline } from './posts.ts';
import { type Account, ofAccount, ofRoute, onSite, soleAccount } from './route.ts';
import type { Page } from './site.ts';
import type { Detection } from './types.ts';

function detectUrl(page: Page, url: URL): Detection | null {
  if (url.host !== page.url.host) return detectNamed(url);
  if (isOrdinary(page)) {
    // This site showed no sign of fediverse software, so its own `/@name` is for the user's server to judge.
    const named = detectNamed(url);
    if (named?.place !== 'fediverse') return null;
    return named.domainIsGuess ? onSite(named.author && { resolveUrl: url.href }, url) : named;
  }
  const route = page.site.route(url);
  return route && ofRoute(route, url, page.home);
}

/** A mention leads to a web host. One of the app's own links to the same account may carry the true handle. */
function accountLinkedElsewhere(page: Page, guess: string): Account | null {
  const markup = page.site.posts;
  if (!markup || isOrdinary(page)) return null;
  const twins = all(page.document, markup.readable ?? markup.byline).filter((link) => {
    const url = hrefOf(link, page);
    return url && detectUrl(page, url)?.author === guess && !isInContent(page, link);
  });
  return soleAccount(twins.flatMap((link) => readByline(page, link) ?? []).filter(({ handle }) => handle !== guess));
}

/** What a link on this page says, if it points to an account, a post or a community. */
export function detectLink(page: Page, url: URL): Detection | null {
  const named = detectUrl(page, url);
  const account =
    typeof named?.author === 'string' && named.domainIsGuess && accountLinkedElsewhere(page, named.author);
  return account ? ofAccount(account) : named;
}

/** An app's own links often have an opaque address, or a web host's, with the handle written beside it. */
export function accountBeside(page: Page, link: Element, post: Element | null): Account | null {
  const markup = page.site.posts;
  if (!markup || isOrdinary(page)) return null;
  if (isInContent(page, link)) return matches(link, markup.mention) ? readByline(page, link) : null;
  const byline = closest(link, markup.readable ?? markup.byline);
  if (byline && byline !== post) return readByline(page, byline);
  if (!post) return null;
  const href = attribute(link, 'href');
  const ownLinks = [...bylinesOf(page, post), ...ownParts(page, post, markup.permalink)];
  const isOwn = ownLinks.some((own) => attribute(own, 'href') === href);
  return isOwn ? authorOf(page, post) : null;
}
