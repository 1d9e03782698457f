import { closedNetworkOf, connectionsFor } from '../../lib/api/abilities.ts';
import type { Connection } from '../../lib/blocks/connection.ts';
import { hashEmail, parseEmail } from '../../lib/blocks/email.ts';
import { domainOfHandle } from '../../lib/blocks/handle.ts';
import type { Kind } from '../../lib/blocks/model.ts';
import { problemOf } from '../../lib/blocks/problem.ts';
import { KIND_RULES, namesAccount } from '../../lib/kinds/index.ts';
import { domainRequest, targetOfAuthor } from '../../lib/page/typed.ts';
import type { Detection } from '../../lib/page/types.ts';
import type { WriteRequest } from '../../lib/store/actions.ts';
import { readSettings, usualFields } from '../../lib/store/queries.ts';
import { formatProblem } from '../../lib/ui/format.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import { alsoLinks, kindForSite, whyLinksStay } from '../../lib/ui/site-click.ts';
import { t } from '../../lib/ui/strings.ts';
import type { Background } from './background.ts';
import { foldIn } from './folds.ts';
import { type EmailIntent, INTENTS, type Intent, type PageIntent } from './menu-items.ts';
import { showProgress, showRefusal } from './toasts.ts';

/** Where a click in a page came from. */
export interface ClickedTab {
  tabId: number;
  pageUrl?: string;
  isPrivate: boolean;
  /** False where extensions may not run scripts. The manager then gives the answer. */
  canToast: boolean;
}

export function refuse(from: ClickedTab, reason: string, offerManager = false): Promise<void> {
  if (from.canToast) return showRefusal(from.tabId, reason, offerManager);
  return openManager(offerManager ? 'connections' : 'history?nothingBlocked');
}

function whyNobodyCan(all: Connection[], kind: Kind, target: string): string {
  const network = closedNetworkOf(kind, target);
  if (network) return t('networkNotConnected', network);
  if (all.length === 0) return t('problem_noConnection');
  return t(all.some(({ offers }) => offers[kind] === 'noScope') ? 'needsSignIn' : 'problem_notOffered');
}

async function block(
  background: Background,
  from: ClickedTab,
  intent: Intent,
  request: WriteRequest,
  { place, postUrl }: Partial<Detection> = {},
): Promise<void> {
  const { target } = request;
  const [all, settings] = await Promise.all([background.db.getAll('connections'), readSettings(background.db)]);
  const isSite = place === 'site' && intent === 'block-domain';
  const kind = isSite ? kindForSite(all, settings, target) : INTENTS[intent].kind;
  const connections = connectionsFor(all, settings, kind, target);
  if (connections.length === 0) return refuse(from, whyNobodyCan(all, kind, target), true);

  const { isPrivate, pageUrl = '' } = from;
  const { hasSecretTarget, foldsPosts } = KIND_RULES[kind];
  const sourceUrl = /^https?:\/\//.test(pageUrl) && !hasSecretTarget ? pageUrl : undefined;
  const fields = { ...usualFields(kind, settings), ...INTENTS[intent].fields };
  const footnote = isSite ? connections.map(whyLinksStay).find(Boolean) : undefined;
  function submitOn(connection: Connection): Promise<string> {
    const requests = [{ ...request, fields, also: isSite ? alsoLinks(connection, settings, kind) : undefined }];
    return background.engine.submit({
      connectionId: connection.id,
      kind,
      origin: 'page',
      requests,
      sourceUrl,
      postUrl,
      isPrivate,
    });
  }
  try {
    const batchIds = await Promise.all(connections.map(submitOn));
    await (from.canToast ? showProgress(background, from.tabId, batchIds, footnote) : openManager('history'));
    if (from.canToast && foldsPosts) await foldIn(from.tabId, batchIds);
  } catch (error) {
    await refuse(from, formatProblem(problemOf(error)));
  }
}

export function blockDetected(
  background: Background,
  from: ClickedTab,
  intent: PageIntent,
  detection: Detection,
): Promise<void> {
  if (namesAccount(INTENTS[intent].kind)) {
    if (!detection.author) return refuse(from, t('noAuthorHere'));
    return block(background, from, intent, { op: 'add', target: targetOfAuthor(detection.author) }, detection);
  }
  const request = domainRequest(detection);
  if (!request) return refuse(from, t('noDomainHere'));
  return block(background, from, intent, request, { place: detection.place });
}

export async function blockEmail(
  background: Background,
  from: ClickedTab,
  intent: EmailIntent,
  text: string,
): Promise<void> {
  const address = parseEmail(text);
  if (!address) return refuse(from, t('notAnEmail'));
  const target = intent === 'block-email' ? await hashEmail(address) : domainOfHandle(address);
  return block(background, from, intent, { op: 'add', target });
}
