import { BLUESKY_BRIDGE } from '../../lib/blocks/handle.ts';
import { domainRequest, targetOfAuthor } from '../../lib/page/typed.ts';
import type { Detection } from '../../lib/page/types.ts';
import type { WriteRequest } from '../../lib/store/actions.ts';
import { t } from '../../lib/ui/strings.ts';
import type { ConnectionStanding } from './standing.ts';

export interface Choice {
  kind: 'account' | 'domain';
  heading: string;
  request: WriteRequest;
  note?: string;
  /** Read before the card's first paint. */
  standings?: ConnectionStanding[];
}

export interface Choices {
  author?: Choice;
  domain?: Choice;
  /** The server of the account that an ordinary site credits. */
  credited?: Choice;
}

function domainChoice(request: WriteRequest | null, heading: string, note?: string): Choice | undefined {
  if (!request) return undefined;
  return { kind: 'domain', heading, request, note: request.target === BLUESKY_BRIDGE ? t('warning_bridge') : note };
}

/** What can be blocked, given what a page or some typed text names. */
export function choicesFor(detection: Detection): Choices {
  const { author, place, creditedDomain = null } = detection;
  // A credit made by a link shows a web host, which need not be the handle's domain.
  const credited = domainRequest({ ...detection, domain: creditedDomain, domainIsGuess: true });
  return {
    author: author
      ? { kind: 'account', heading: t('popupAuthor'), request: { op: 'add', target: targetOfAuthor(author) } }
      : undefined,
    domain: domainChoice(domainRequest(detection), t('popupDomain'), place === 'site' ? t('siteBlockNote') : undefined),
    credited: domainChoice(credited, t('popupAuthorsServer')),
  };
}
