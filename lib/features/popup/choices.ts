import { BLUESKY_BRIDGE, isAddress } from '../../blocks/handle.ts';
import { isSharedSite } from '../../blocks/shared-sites.ts';
import { domainRequest, targetOfAuthor } from '../../page/typed.ts';
import type { Detection } from '../../page/types.ts';
import type { WriteRequest } from '../../store/actions.ts';
import type { AppState } from '../../store/app-state.ts';
import { kindForSite } from '../../ui/site-click.ts';
import { t } from '../../ui/strings.ts';
import type { ConnectionState } from './target-state.ts';

export interface Choice {
  kind: 'account' | 'domain' | 'link';
  heading: string;
  request: WriteRequest;
  note?: string;
  /** What someone would not expect of it. It is said only before the press. */
  caution?: string;
  /** An ordinary site, whose links are hidden too. */
  isSite?: boolean;
  /** The account of a site whose page someone else wrote. */
  isSiteAccount?: boolean;
  /** Read before the card's first paint. */
  states?: ConnectionState[];
}

export interface Choices {
  author?: Choice;
  domain?: Choice;
  /** The server of the account that an ordinary site credits. */
  credited?: Choice;
}

function cautionFor({ target, viaAuthor = '' }: WriteRequest): string | undefined {
  if (isSharedSite(target)) return t('popupSharedSite', { target });
  return isAddress(viaAuthor) ? t('popupGuessedDomain') : undefined;
}

function domainChoice(request: WriteRequest | null, heading: string): Choice | undefined {
  if (!request) return undefined;
  const note = request.target === BLUESKY_BRIDGE ? t('warning_bridge') : undefined;
  return { kind: 'domain', heading, request, note, caution: cautionFor(request) };
}

/** What can be blocked, given what a page or some typed text names. */
export function choicesFor({ connections, settings }: AppState, detection: Detection): Choices {
  const { author, place, creditedDomain = null, isSiteAccount } = detection;
  // A credit made by a link shows a web host, which need not be the handle's domain.
  const credited = domainRequest({ ...detection, domain: creditedDomain, domainIsGuess: true });
  const domain = domainChoice(domainRequest(detection), t('popupDomain'));
  const site = place === 'site' &&
    domain && { isSite: true, kind: kindForSite(connections, settings, domain.request.target) };
  const heading = t(isSiteAccount ? 'popupSiteAccount' : 'popupAuthor');
  return {
    author: author
      ? { kind: 'account', heading, request: { op: 'add', target: targetOfAuthor(author) }, isSiteAccount }
      : undefined,
    domain: domain && { ...domain, ...site },
    credited: domainChoice(credited, t(isSiteAccount ? 'popupSiteAccountsServer' : 'popupAuthorsServer')),
  };
}

/** The account that a blocked author says it has moved to. */
export function successorChoice(author: Choice | undefined): Choice | undefined {
  const target = author?.states?.find(({ block }) => block?.movedTo)?.block?.movedTo;
  return target ? { kind: 'account', heading: t('popupSuccessor'), request: { op: 'add', target } } : undefined;
}
