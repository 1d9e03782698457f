import { BLUESKY_BRIDGE } from '../../lib/blocks/handle.ts';
import { domainRequest, targetOfAuthor } from '../../lib/page/typed.ts';
import type { Detection } from '../../lib/page/types.ts';
import { t } from '../../lib/ui/strings.ts';
import type { Choice } from './target-card.tsx';

function domainNote(domain: string, otherwise?: string): string | undefined {
  return domain === BLUESKY_BRIDGE ? t('warning_bridge') : otherwise;
}

/** What can be blocked, given what a page or some typed text names. */
export function choicesFor(detection: Detection, accountHeading: string): Choice[] {
  const { author, place, creditedDomain } = detection;
  const choices: Choice[] = [];
  if (author)
    choices.push({ kind: 'account', heading: accountHeading, request: { op: 'add', target: targetOfAuthor(author) } });

  const request = domainRequest(detection);
  if (request) {
    const note = domainNote(request.target, place === 'site' ? t('siteBlockNote') : undefined);
    choices.push({ kind: 'domain', heading: t('popupDomain'), request, note });
  }

  // A credit made by a link shows a web host, which need not be the handle's domain.
  const credited = creditedDomain && domainRequest({ ...detection, domain: creditedDomain, domainIsGuess: true });
  if (credited) {
    const note = domainNote(credited.target, t('popupCreditedNote'));
    choices.push({ kind: 'domain', heading: t('popupAuthorsServer'), request: credited, note });
  }
  return choices;
}
