import { connectionsFor, serviceFor } from '../../lib/blocks/connection.ts';
import { hashEmail, parseEmail } from '../../lib/blocks/email.ts';
import { domainOfHandle } from '../../lib/blocks/handle.ts';
import type { Kind } from '../../lib/blocks/model.ts';
import { problemOf } from '../../lib/blocks/problem.ts';
import { domainRequest, targetOfAuthor } from '../../lib/page/typed.ts';
import type { Detection } from '../../lib/page/types.ts';
import { readSettings } from '../../lib/store/queries.ts';
import type { WriteRequest } from '../../lib/store/records.ts';
import { formatProblem } from '../../lib/ui/format.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import { t } from '../../lib/ui/strings.ts';
import { foldIn, foldsPosts } from './folds.ts';
import { showProgress, showRefusal } from './toasts.ts';
import type { Worker } from './worker.ts';

export type PageIntent = 'block-author' | 'block-domain' | 'limit-domain' | 'suspend-domain';
export type EmailIntent = 'block-email' | 'block-email-domain';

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
  kind: Kind,
  request: WriteRequest,
  footnote?: string,
): Promise<void> {
  const [all, settings] = await Promise.all([worker.db.getAll('connections'), readSettings(worker.db)]);
  const connections = connectionsFor(all, settings, kind, request.target);
  if (connections.length === 0) {
    const isAppnet = serviceFor(kind, request.target) === 'appnet';
    return refuse(
      scene,
      t(isAppnet ? 'noAppnetConnection' : all.length ? 'problem_notOffered' : 'problem_noConnection'),
      true,
    );
  }

  const { isPrivate, pageUrl = '' } = scene;
  // An email block keeps no source, since a webmail's address can hold the very address blocked.
  const sourceUrl = /^https?:\/\//.test(pageUrl) && kind !== 'canonicalEmail' ? pageUrl : undefined;
  const submission = { kind, origin: 'page' as const, requests: [request], sourceUrl, isPrivate };
  try {
    const batchIds = await Promise.all(
      connections.map(({ id }) => worker.engine.submit({ ...submission, connectionId: id })),
    );
    await (scene.canToast ? showProgress(worker, scene.tabId, batchIds, footnote) : openManager('history'));
    if (scene.canToast && foldsPosts(kind)) await foldIn(scene.tabId, batchIds);
  } catch (error) {
    await refuse(scene, formatProblem(problemOf(error)));
  }
}

export function blockDetected(worker: Worker, scene: Scene, intent: PageIntent, detection: Detection): Promise<void> {
  if (intent === 'block-author') {
    if (!detection.author) return refuse(scene, t('noAuthorHere'));
    return block(worker, scene, 'account', { op: 'add', target: targetOfAuthor(detection.author) });
  }
  const request = domainRequest(detection);
  if (!request) return refuse(scene, t('noDomainHere'));
  const footnote = detection.place === 'site' ? t('siteBlockNote') : undefined;
  if (intent === 'block-domain') return block(worker, scene, 'domain', request, footnote);
  const severity = intent === 'limit-domain' ? 'silence' : 'suspend';
  return block(worker, scene, 'serverDomain', { ...request, fields: { severity } }, footnote);
}

export async function blockEmail(worker: Worker, scene: Scene, intent: EmailIntent, text: string): Promise<void> {
  const address = parseEmail(text);
  if (!address) return refuse(scene, t('notAnEmail'));
  if (intent === 'block-email')
    return block(worker, scene, 'canonicalEmail', { op: 'add', target: await hashEmail(address) });
  return block(worker, scene, 'emailDomain', { op: 'add', target: domainOfHandle(address) });
}
