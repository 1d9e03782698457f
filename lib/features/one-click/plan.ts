import { closedNetworkOf, connectionsFor, connectionsForEvidence } from '../../api/abilities.ts';
import type { Connection } from '../../blocks/connection.ts';
import type { Kind } from '../../blocks/model.ts';
import { KIND_RULES } from '../../kinds/index.ts';
import type { Payload } from '../../messages.ts';
import { postBy } from '../../page/address.ts';
import type { Submission } from '../../store/actions.ts';
import type { AppState } from '../../store/app-state.ts';
import { usualFields } from '../../store/queries.ts';
import { alsoLinks, type Footnote, kindForSite, whyLinksStay } from '../../ui/site-click.ts';
import { t } from '../../ui/strings.ts';
import { INTENTS, type Intent } from './intents.ts';
import type { ClickedTab, Refusal, Target } from './target.ts';

function whyNobodyCan(all: Connection[], kind: Kind, target: string): string {
  const network = closedNetworkOf(kind, target);
  if (network) return t('networkNotConnected', network);
  if (all.length === 0) return t('problem_noConnection');
  return t(all.some(({ offers }) => offers[kind] === 'noScope') ? 'needsSignIn' : 'problem_notOffered');
}

/** What one click submits, on each connection that it goes to. */
export function planClick(
  { connections, settings }: AppState,
  intent: Intent,
  { request, place, postUrl }: Target,
  { isPrivate, pageUrl = '' }: ClickedTab,
): { kind: Kind; submissions: Submission[]; footnote?: Footnote } | Refusal {
  const isSite = place === 'site' && intent === 'block-domain';
  const kind = isSite ? kindForSite(connections, settings, request.target) : INTENTS[intent].kind;
  const acting = connectionsFor(connections, settings, kind, request.target);
  if (acting.length === 0) return { refusal: whyNobodyCan(connections, kind, request.target), offersManager: true };

  const sourceUrl = /^https?:\/\//.test(pageUrl) && !KIND_RULES[kind].hasSecretTarget ? pageUrl : undefined;
  const fields = { ...usualFields(kind, settings), ...INTENTS[intent].fields };
  const submissions = acting.map((connection): Submission => {
    const requests = [{ ...request, fields, also: isSite ? alsoLinks(connection, settings, kind) : undefined }];
    return { connectionId: connection.id, kind, origin: 'page', requests, sourceUrl, postUrl, isPrivate };
  });
  return { kind, submissions, footnote: isSite ? acting.map(whyLinksStay).find(Boolean) : undefined };
}

/** What a click that only saves evidence asks for, on each connection that it goes to. */
export function planSave(
  { connections, settings }: AppState,
  { request: { target }, postUrl }: Target,
  { pageUrl }: ClickedTab,
): Payload<'evidence.save'>[] | Refusal {
  const saving = connectionsForEvidence(connections, settings, target);
  if (saving.length === 0) return { refusal: t('problem_notOffered'), offersManager: connections.length === 0 };
  if (saving.some(({ handle }) => handle === target)) return { refusal: t('evidenceOfOwnAccount') };
  return saving.map(({ id }) => ({ connectionId: id, target, postUrl: postUrl ?? postBy(target, pageUrl) }));
}
