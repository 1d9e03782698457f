import { isRecent } from '../blocks/time.ts';
import { browser } from '../browser.ts';
import type { LocateRequest, Wanted } from '../messages.ts';
import { detectAddress } from '../page/address.ts';
import { all, closest, contains } from '../page/dom.ts';
import { hrefOf } from '../page/head.ts';
import { detectLink } from '../page/links.ts';
import { detectNobody, detectPage, detectPost, isOrdinary, openPage, overlayOf } from '../page/page.ts';
import { detectAround, detectElement, isMention, LINK, leadsElsewhere } from '../page/pointer.ts';
import { isBehind, postsOn } from '../page/posts.ts';
import { nothing, parseUrl } from '../page/route.ts';
import type { Page } from '../page/site.ts';
import type { Detection } from '../page/types.ts';
import { focusedElement, isOnScreen, readCaret } from './caret.ts';
import { mentionChoices, writerOfEmbed, writersAround } from './mention.ts';
import type { Doubt } from './picker.ts';
import { withPostUrl } from './post-address.ts';

/** What was meant, or else what the user has to say, and what stands if there is nobody to offer. */
export type Finding = { detection: Detection } | (Doubt & { fallback: Detection });

/** What was detected, and the element that it was read from, even where that names nobody. */
interface Reading {
  detection: Detection;
  element?: Element | null;
  /** Where it was, or may have been, a mention. */
  mentions?: Element[];
}

/** No menu stays open this long. */
const MAX_CLICK_AGE_MS = 120_000;

function read(page: Page, element: Element): Reading {
  const mentions = isMention(page, element) ? [element] : [];
  return { detection: withPostUrl(page, element, detectElement(page, element)), element, mentions };
}

/** On an ordinary site the domain is clear wherever the click was, unless it may have been on an embedded post. */
function unclear(page: Page, element?: Element | null): Reading {
  const nobody = detectNobody(page);
  const isUnclear = !isOrdinary(page) || postsOn(page).some((post) => detectPost(page, post).domain !== nobody.domain);
  return { detection: { ...nobody, isUnclear }, element };
}

/** Null unless all the elements that may have been clicked say the same. */
function readAny(page: Page, elements: Element[]): Reading | null {
  const readings = elements.map((element) => read(page, element));
  const answers = new Set(readings.map(({ detection: { author, domain } }) => JSON.stringify([author, domain])));
  const [first, second] = readings;
  if (!first || answers.size > 1) return null;
  const mentions = readings.flatMap((reading) => reading.mentions ?? []);
  // They agree on who it is, though not on which post.
  return second ? { ...first, mentions, detection: { ...first.detection, postUrl: undefined } } : first;
}

function fromLink(page: Page, url: URL): Reading {
  const links = all(document, LINK).filter((link) => hrefOf(link, page)?.href === url.href && !isBehind(page, link));
  const focused = links.find((link) => link === focusedElement());
  const reading = readAny(page, focused ? [focused] : links);
  if (reading) return reading;
  // The link is in several posts, or has left the page.
  const isOutward = url.host !== page.url.host && links.every((link) => leadsElsewhere(page, link, url));
  const elsewhere = isOutward ? { ...detectAddress(url.href), author: null } : null;
  const detection = detectLink(page, url) ?? elsewhere;
  const mentions = links.filter((link) => isMention(page, link));
  return detection ? { detection, element: links[0], mentions } : unclear(page, links[0]);
}

function isUnderOverlay(overlay: Element | null, element: Element): boolean {
  return overlay !== null && !contains(overlay, element);
}

function fromMedia(page: Page, srcUrl: string): Reading {
  const overlay = overlayOf(page);
  const media = (all(document, 'img, video') as (HTMLImageElement | HTMLVideoElement)[]).filter(
    (one) => [one.currentSrc, one.src].includes(srcUrl) && isOnScreen(one) && !isUnderOverlay(overlay, one),
  );
  return (srcUrl && readAny(page, media)) || unclear(page, media[0]);
}

function fromCaret(page: Page): Reading {
  const { element, isCertain } = readCaret(page);
  if (!element || isUnderOverlay(overlayOf(page), element)) return unclear(page);
  // The menu named no link, so a caret inside one is only the nearest place to the click.
  return isCertain
    ? { detection: withPostUrl(page, element, detectAround(page, element)), element }
    : unclear(page, element);
}

function fromEmbed(page: Page, { linkUrl = '', embedUrl = '', wants = 'author' }: LocateRequest): Finding {
  const detection = detectAddress(linkUrl);
  const mention = mentionChoices(writerOfEmbed(detectAddress(embedUrl), wants), detection, wants, false);
  return mention ? { page, likely: null, mention, fallback: nothing() } : { detection };
}

function conclude(page: Page, { detection, element = null, mentions = [] }: Reading, wants: Wanted): Finding {
  const writers = mentions.flatMap((link) => writersAround(page, link, wants));
  const isTyped = mentions.some((link) => closest(link, page.site.posts?.typedMention));
  const mention = mentions.length > 0 && mentionChoices(writers, detection, wants, isTyped);
  if (mention) return { page, likely: element, mention, fallback: nothing() };
  const author = detection.isSiteAccount ? null : detection.author;
  const domain = detection.isUnclear ? null : detection.domain;
  if (wants === 'domain' ? domain : author) return { detection };
  return { page, likely: element, fallback: { ...detection, author, domain } };
}

/** Starts noting right-clicks, and returns the function that says what a menu command was aimed at. */
export function createLocator(signal: AbortSignal): (request: LocateRequest) => Finding {
  let click: { reading: Reading; link: string | undefined; url: string; at: number } | null = null;

  function note({ isTrusted, type, target }: Event): void {
    if (!isTrusted) return;
    click = null;
    const page = type === 'contextmenu' ? openPage(document, location.href) : null;
    if (!page || !(target instanceof Element)) return;
    // Read now: a timeline can give the element to another post while the menu is open.
    const link = hrefOf(closest(target, LINK), page)?.href;
    click = { reading: read(page, target), link, url: location.href, at: Date.now() };
  }
  for (const type of ['pointerdown', 'contextmenu']) window.addEventListener(type, note, { capture: true, signal });

  function evaluate(page: Page, { scope, linkUrl, srcUrl, targetElementId }: LocateRequest): Reading {
    if (scope === 'page') return { detection: detectPage(page) };
    const link = parseUrl(linkUrl ?? '');
    const isCurrent = click?.url === location.href && isRecent(click.at, MAX_CLICK_AGE_MS, Date.now());
    if (click && isCurrent && click.link === link?.href) return click.reading;
    const target = targetElementId === undefined ? null : browser.menus?.getTargetElement(targetElementId);
    if (target) return read(page, target as Element);
    if (link) return fromLink(page, link);
    return srcUrl === undefined ? fromCaret(page) : fromMedia(page, srcUrl);
  }

  return (request) => {
    const page = openPage(document, location.href);
    if (!page) return { detection: detectAddress(request.linkUrl ?? '') };
    if (request.embedUrl) return fromEmbed(page, request);
    const reading = evaluate(page, request);
    click = null;
    return conclude(page, reading, request.wants ?? 'author');
  };
}
