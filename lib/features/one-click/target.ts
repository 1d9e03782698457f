import { normalizeDomain } from '../../blocks/domain.ts';
import { hashEmail, parseEmail } from '../../blocks/email.ts';
import { domainOfHandle } from '../../blocks/handle.ts';
import { plainSpelling } from '../../blocks/spelling.ts';
import type { Menus } from '../../browser.ts';
import { namesAccount } from '../../kinds/index.ts';
import { detectAddress, postAt } from '../../page/address.ts';
import { detectTyped, domainRequest, targetOfAuthor } from '../../page/typed.ts';
import type { Detection } from '../../page/types.ts';
import type { WriteRequest } from '../../store/actions.ts';
import { t } from '../../ui/strings.ts';
import { INTENTS, type Intent } from './intents.ts';

/** Where a click in a page came from. */
export interface ClickedTab {
  tabId: number;
  pageUrl?: string;
  /** Of the page that was clicked. By the time of an answer, the tab may show another site. */
  origin?: string;
  isPrivate: boolean;
  /** False where extensions may not run scripts. The manager then gives the answer. */
  canToast: boolean;
}

/** Why a click blocks nothing. */
export interface Refusal {
  refusal: string;
  offersManager?: boolean;
  /** By default, that nothing was blocked. */
  title?: string;
}

export interface Target extends Partial<Pick<Detection, 'place' | 'postUrl'>> {
  request: WriteRequest;
}

export function targetIn(intent: Intent, detection: Detection): Target | Refusal {
  const { author, place, postUrl } = detection;
  if (namesAccount(INTENTS[intent].kind))
    return author
      ? { request: { op: 'add', target: targetOfAuthor(author) }, postUrl }
      : { refusal: t('noAuthorHere') };
  const request = domainRequest(detection);
  return request
    ? { request, place, postUrl: place === 'fediverse' ? postUrl : undefined }
    : { refusal: t('noDomainHere') };
}

const isEmbed = (address = ''): boolean => /^[^?#]*\/embed(?:[/?#]|$)/.test(address);

/** A click in a document that cannot be read may have been on anyone's post, unless the document is an embed. */
function detectUnread(address = ''): Detection {
  const detection = detectAddress(address);
  if (isEmbed(address)) return detection;
  return { ...detection, author: null, domain: detection.place === 'site' ? detection.domain : null };
}

/** What the browser's own account of a menu click names. Undefined if the page must be asked. */
export async function targetOfMenuClick(
  intent: Intent,
  { linkUrl, selectionText = '', frameUrl, frameId }: Menus.OnClickData,
  from: ClickedTab,
): Promise<Target | Refusal | undefined> {
  if (INTENTS[intent].takesEmail) {
    const text = linkUrl?.startsWith('mailto:') ? linkUrl : plainSpelling(selectionText);
    const address = parseEmail(text);
    // Mastodon's list of sign-ups shows only the domain.
    const domain = address ? domainOfHandle(address) : normalizeDomain(text.replace(/^@/, ''));
    const target = intent === 'block-email' ? address && (await hashEmail(address)) : domain;
    return target
      ? { request: { op: 'add', target } }
      : { refusal: t(intent === 'block-email' ? 'notAnEmail' : 'notAnEmailOrDomain') };
  }
  if (!linkUrl) {
    const typed = detectTyped(selectionText);
    if (typed) return targetIn(intent, typed);
    // Half a handle means someone, but not the author of the post it stands in. Other words are just part of a post.
    const text = plainSpelling(selectionText.slice(0, 200));
    if (/^\S*@\S*$/.test(text)) return { refusal: t('notATarget', { text }) };
  }
  // The script runs in the top frame only. There it can still ask about a mention in an embedded post.
  if (from.canToast && (!frameId || (linkUrl && isEmbed(frameUrl)))) return undefined;
  const detection = linkUrl ? detectAddress(linkUrl) : detectUnread(frameUrl ?? from.pageUrl);
  return targetIn(intent, { ...detection, postUrl: detection.author ? postAt(linkUrl ?? frameUrl) : undefined });
}
