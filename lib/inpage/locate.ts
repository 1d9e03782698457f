import { browser } from '../browser.ts';
import { detectAddress } from '../page/address.ts';
import { all, closest } from '../page/dom.ts';
import { hrefOf } from '../page/head.ts';
import { detectPage, isOrdinary, openPage } from '../page/page.ts';
import { detectElement, detectLink } from '../page/pointer.ts';
import { authorOf, postAround } from '../page/posts.ts';
import { parseUrl } from '../page/route.ts';
import type { Page } from '../page/site.ts';
import type { Detection } from '../page/types.ts';
import { focusedElement, readCaret } from './caret.ts';
import type { TabCommands } from './protocol.ts';

export type LocateRequest = Parameters<TabCommands['locate']>[0];

/** What was meant, or the post to suggest when the user has to say. */
export type Finding = { detection: Detection } | { page: Page; likely: Element | null; fallback: Detection };

const LINK = 'a[href], area[href]';
/** No menu stays open this long. */
const MAX_CLICK_AGE_MS = 120_000;

/** A post that names nobody says nothing of its domain either: it need not be this server's. */
function detectClicked(page: Page, element: Element): Detection {
  const detection = detectElement(page, element);
  const post = postAround(page, element);
  const isUnread = post && !isOrdinary(page) && !detection.author && !authorOf(page, post);
  return isUnread && detection.domain === page.home?.domain ? { ...detection, domain: null } : detection;
}

function isUnanimous(detections: Detection[]): boolean {
  return new Set(detections.map(({ author, domain }) => JSON.stringify([author, domain]))).size === 1;
}

function fromLink(page: Page, linkUrl: string): Finding | null {
  const url = parseUrl(linkUrl);
  const links = all(document, LINK).filter((link) => url && hrefOf(link, page)?.href === url.href);
  const focused = links.find((link) => link === focusedElement());
  const detections = (focused ? [focused] : links).map((link) => detectClicked(page, link));
  if (detections[0] && isUnanimous(detections)) return { detection: detections[0] };
  const named = url && detectLink(page, url);
  if (named) return { detection: named };
  if (!url) return null;
  // The link is in several posts, or has left the page.
  const fallback = url.host === page.url.host ? detectPage(page) : detectAddress(url.href);
  return links[0]
    ? { page, likely: postAround(page, links[0]), fallback }
    : { detection: { ...fallback, author: null } };
}

function fromCaret(page: Page): Finding {
  const whole = detectPage(page);
  const selector = page.site.posts?.post;
  const posts = selector ? all(document, selector).filter((post) => postAround(page, post) === post) : [];
  if (posts.every((post) => whole.author && authorOf(page, post)?.handle === whole.author)) return { detection: whole };
  const { element, isCertain } = readCaret(page);
  const post = element && postAround(page, element);
  // The menu reported no link, so a caret inside one is only the nearest place to the click.
  if (element && isCertain)
    return { detection: detectClicked(page, closest(element, LINK) ? (post ?? document.body) : element) };
  return { page, likely: post, fallback: { ...whole, author: null } };
}

/** Starts noting right-clicks, and returns the function that says what a menu command was aimed at. */
export function createLocator(signal: AbortSignal): (request: LocateRequest) => Finding {
  let click: { detection: Detection; link: string | undefined; url: string; at: number } | null = null;

  function note({ isTrusted, type, target }: Event): void {
    if (!isTrusted) return;
    click = null;
    const page = type === 'contextmenu' ? openPage(document, location.href) : null;
    if (!page || !(target instanceof Element)) return;
    // Read now: a timeline can give the element to another post while the menu is open.
    const link = hrefOf(closest(target, LINK), page)?.href;
    click = { detection: detectClicked(page, target), link, url: location.href, at: Date.now() };
  }
  for (const type of ['pointerdown', 'contextmenu']) window.addEventListener(type, note, { capture: true, signal });

  return ({ scope, linkUrl, targetElementId }) => {
    const noted = click;
    click = null;
    const page = openPage(document, location.href);
    if (!page) return { detection: detectAddress(linkUrl ?? '') };
    if (scope === 'page') return { detection: detectPage(page) };
    const isCurrent = noted?.url === location.href && Date.now() - noted.at < MAX_CLICK_AGE_MS;
    if (isCurrent && noted.link === parseUrl(linkUrl ?? '')?.href) return { detection: noted.detection };
    const target = targetElementId === undefined ? null : browser.menus?.getTargetElement(targetElementId);
    if (target) return { detection: detectClicked(page, target as Element) };
    return (linkUrl ? fromLink(page, linkUrl) : null) ?? fromCaret(page);
  };
}
