import { isSameOrSubdomain, normalizeDomain } from '../../blocks/domain.ts';
import { BLUESKY_BRIDGE, INVALID_HANDLE_DOMAIN } from '../../blocks/handle.ts';
import { all, attribute, closest, isDrawn, matches, text } from '../dom.ts';
import { accountInHref, isCard, soleAuthor } from '../posts.ts';
import { type Account, hostOf, pathOf, type Route, soleAccount, toAccount } from '../route.ts';
import type { Page, Service } from '../site.ts';

const WEB_BRIDGE = 'web.brid.gy';
const LABELLED = '[data-testid^="feedItem-by-"], [data-testid^="postThreadItem-by-"]';
const TIME = 'a[aria-label][href^="/profile/"][href*="/post/"]';
/** The app does not translate this label. */
const QUOTE = 'div[role="link"][aria-label^="Post by "]';
const NAME_LINK = 'a[aria-label][href^="/profile/"]:not([href*="/post/"])';
const WRITTEN = '[data-word-wrap], [data-testid="postText"]';
/** It is labelled like a post, but with the first of those who liked, reposted or followed. */
const NOTIFICATION = `a[data-testid^="feedItem-by-"],
  [data-testid="notifsFeed"]
    [data-testid^="feedItem-by-"]:not(:has([data-testid="postText"], [data-testid="replyBtn"]))`;
const PROFILE_NAME = '[data-testid="profileHeaderDisplayName"]';

function bridged(blueskyHandle: string, kind: Route['kind']): Route {
  if (blueskyHandle.startsWith('did:')) return { kind, isUnresolvable: true };
  const name = normalizeDomain(blueskyHandle);
  // Blocking the bridge's own account would switch off the user's bridging.
  if (!name || name === INVALID_HANDLE_DOMAIN || name === BLUESKY_BRIDGE) return { kind: 'authorless' };
  if (name.endsWith(`.${WEB_BRIDGE}`)) return { kind, acct: `${name.slice(0, -WEB_BRIDGE.length - 1)}@${WEB_BRIDGE}` };
  // A fediverse account bridged outward: its handle lost characters on the way, and cannot be told from this one.
  if (isSameOrSubdomain(name, 'brid.gy')) return { kind: 'authorless', home: null };
  return { kind, acct: name };
}

function route(url: URL): Route | null {
  const [, handle, post] = /^\/profile\/([^/]+)(\/post\/)?/.exec(pathOf(url)) ?? [];
  return handle ? bridged(handle, post ? 'post' : 'account') : null;
}

function accountOf(handle: string, page: Page): Account | null {
  const { acct } = bridged(handle, 'account');
  return acct ? toAccount(acct, page.home) : null;
}

/** A handle as it is shown, perhaps between marks that set its direction. */
function shownHandle(element: Element | null): string | undefined {
  return /^@(\S+)$/.exec(text(element).replace(/\p{Cf}/gu, ''))?.[1];
}

/** An avatar's file is kept under its owner's `did:`, so each one on the page says which handle goes with which. */
function isContradicted(page: Page, did: string, account: Account): boolean {
  return all(page.document, `${NAME_LINK} [data-testid="userAvatarImage"] img[src*="/did:"]`).some((avatar) => {
    const link = closest(avatar, 'a');
    const owner = link && accountInHref(link, page);
    return owner && (owner.handle === account.handle) !== attribute(avatar, 'src').includes(`/${did}/`);
  });
}

/** A writer chooses a mention's words and its address separately, so it names someone only if nothing disagrees. */
function readMention(link: Element, page: Page): Account | null {
  const linked = accountInHref(link, page);
  const handle = shownHandle(link);
  if (!handle) return linked;
  const written = accountOf(handle, page);
  const did = /^\/profile\/(did:[^/]+)$/.exec(attribute(link, 'href'))?.[1];
  return written && (did ? !isContradicted(page, did, written) : linked?.handle === written.handle) ? written : null;
}

function read(byline: Element, page: Page): Account | null {
  if (closest(byline, WRITTEN)) return readMention(byline, page);
  if (matches(byline, 'a')) return accountInHref(byline, page);
  const label = matches(byline, LABELLED) ? attribute(byline, 'data-testid') : attribute(byline, 'aria-label');
  return accountOf(label.replace(/^\w+-by-|^Post by /, ''), page);
}

/** A search result has no label, and is known by the link on its time. A card is known by its links to a profile. */
function choose(bylines: Element[], post: Element, page: Page): Element[] {
  if (!isCard(page, post)) return bylines;
  if (matches(post, NOTIFICATION) && attribute(post, 'href').includes('/post/')) return [];
  return all(post, NAME_LINK);
}

/** Only an address with a `did:` needs the page. The screens that were left stay in it, hidden. */
function subject(page: Page, { kind, acct }: Route): Account | null {
  if (acct) return null;
  const shown = (selector: string): Element[] => all(page.document, selector).filter((one) => isDrawn(one));
  if (kind === 'post') return soleAuthor(page, shown('[data-testid^="postThreadItem-by-"]:not([role="link"])'));
  const handles = shown(`div:has(> ${PROFILE_NAME}) + div > :last-child`);
  return soleAccount(handles.map((handle) => accountOf(shownHandle(handle) ?? '', page)));
}

export const bluesky: Service = {
  serves: (url) => /^(?:www\.)?bsky\.app$/.test(hostOf(url)),
  route,
  home: () => ({ domain: BLUESKY_BRIDGE }),
  subject,
  header: `div:has(> div > div > div > ${PROFILE_NAME}), [data-testid^="profileHeader"]`,
  posts: {
    // In notifications a post's box is wrapped in its label.
    post: `${LABELLED}, div[role="link"]:not([data-testid^="feedItem-by-"] > :only-child)`,
    cards: {
      hoverCard: `div:has(> div > a[href$="/followers"]):has(> ${NAME_LINK})`,
      row: 'a[href$="/known-followers"]',
      notification: NOTIFICATION,
      repeat: `[data-testid^="feedItem-by-"] > div > div:first-child:has(> div > ${NAME_LINK}):not(:has(img))`,
    },
    byline: `${LABELLED}, ${QUOTE}, ${TIME}`,
    choose,
    read,
    readable: `${NAME_LINK}:has(img)`,
    typedMention: `:is(${WRITTEN}) a[href^="/profile/"]`,
    content: WRITTEN,
    name: NAME_LINK,
    permalink: TIME,
    actions: 'div:has(> div > [data-testid="postBookmarkBtn"])',
    style: `[data-palisade] { --palisade-fold-inset: 12px; --palisade-button-padding: 0 12px 8px }
      ${QUOTE} { --palisade-fold-inset: 0; --palisade-button-padding: 0 }`,
  },
};
