import { closedNetworkOf, connectionsFor } from '../../lib/api/abilities.ts';
import { hashEmail, parseEmail } from '../../lib/blocks/email.ts';
import { domainOfHandle } from '../../lib/blocks/handle.ts';
import { problemOf } from '../../lib/blocks/problem.ts';
import { KIND_RULES } from '../../lib/kinds/index.ts';
import { domainRequest, targetOfAuthor } from '../../lib/page/typed.ts';
import type { Detection } from '../../lib/page/types.ts';
import type { WriteRequest } from '../../lib/store/actions.ts';
import { readSettings } from '../../lib/store/queries.ts';
import { formatProblem } from '../../lib/ui/format.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import { t } from '../../lib/ui/strings.ts';
import { foldIn } from './folds.ts';
import { type EmailIntent, INTENTS, type Intent, type PageIntent } from './menu-items.ts';
import { showProgress, showRefusal } from './toasts.ts';
import type { Worker } from './worker.ts';

/** Where a click in a page came from. */
export interface Scene {
  tabId: number;
  pageUrl?: string;
  isPrivate: boolean;
  /** False where extensions may not run scripts. The manager then gives the answer. */
  canToast: boolean;
}

export function refuse(scene: Scene, reason: string, offerManager = false): Promise<void> {
  if (scene.canToast) return showRefusal(scene.tabId, reason, offerManager);
  return openManager(offerManager ? 'connections' : 'history?nothingBlocked');
}

async function block(
  worker: Worker,
  scene: Scene,
  intent: Intent,
  request: WriteRequest,
  footnote?: string,
): Promise<void> {
  const { kind, fields } = INTENTS[intent];
  const [all, settings] = await Promise.all([worker.db.getAll('connections'), readSettings(worker.db)]);
  const connections = connectionsFor(all, settings, kind, request.target);
  if (connections.length === 0) {
    const network = closedNetworkOf(kind, request.target);
    const reason = network ? 'networkNotConnected' : all.length ? 'problem_notOffered' : 'problem_noConnection';
    return refuse(scene, t(reason, network), true);
  }

  const { isPrivate, pageUrl = '' } = scene;
  const { hasSecretTarget, foldsPosts } = KIND_RULES[kind];
  const sourceUrl = /^https?:\/\//.test(pageUrl) && !hasSecretTarget ? pageUrl : undefined;
  const submission = { kind, origin: 'page' as const, requests: [{ ...request, fields }], sourceUrl, isPrivate };
  try {
    const batchIds = await Promise.all(
      connections.map(({ id }) => worker.engine.submit({ ...submission, connectionId: id })),
    );
    await (scene.canToast ? showProgress(worker, scene.tabId, batchIds, footnote) : openManager('history'));
    if (scene.canToast && foldsPosts) await foldIn(scene.tabId, batchIds);
  } catch (error) {
    await refuse(scene, formatProblem(problemOf(error)));
  }
}

export function blockDetected(worker: Worker, scene: Scene, intent: PageIntent, detection: Detection): Promise<void> {
  if (intent === 'block-author') {
    if (!detection.author) return refuse(scene, t('noAuthorHere'));
    return block(worker, scene, intent, { op: 'add', target: targetOfAuthor(detection.author) });
  }
  const request = domainRequest(detection);
  if (!request) return refuse(scene, t('noDomainHere'));
  return block(worker, scene, intent, request, detection.place === 'site' ? t('siteBlockNote') : undefined);
}

export async function blockEmail(worker: Worker, scene: Scene, intent: EmailIntent, text: string): Promise<void> {
  const address = parseEmail(text);
  if (!address) return refuse(scene, t('notAnEmail'));
  const target = intent === 'block-email' ? await hashEmail(address) : domainOfHandle(address);
  return block(worker, scene, intent, { op: 'add', target });
}
