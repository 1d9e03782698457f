import { reportCopyOf, takesReports } from '../../api/abilities.ts';
import type { ReportApi } from '../../api/service.ts';
import type { Post } from '../../blocks/post.ts';
import { Failure, problemOf } from '../../blocks/problem.ts';
import { type Filing, isRefusal, type Report, type Rule } from '../../blocks/report.ts';
import type { Context } from '../../engine/context.ts';
import { type Lookup, lookUp, lookUpPost } from '../../engine/guards/lookup.ts';
import { refreshOffers } from '../../engine/sync/syncer.ts';
import { isReportable } from '../../store/actions.ts';
import { write } from '../../store/database.ts';

export interface ReportRequest extends Report {
  /** The block or mute that it follows, which names the account. */
  actionId: string;
  /** When the earlier report left, if the user has been told of one and wants another sent. */
  after?: number;
}

function apiOf({ service, session }: Lookup): ReportApi {
  if (!service.reports || !takesReports(session.connection)) throw new Failure('noReports');
  return service.reports;
}

export function findPost(context: Context, connectionId: string, address: string): Promise<Post> {
  return lookUp(context, connectionId, async (lookup) => (await lookUpPost(lookup, address))[1]);
}

/** Also asks again which program the server runs, since the form's promises depend on it. */
export async function readRules(context: Context, connectionId: string): Promise<Rule[]> {
  await refreshOffers(context, connectionId);
  return lookUp(context, connectionId, (lookup) => apiOf(lookup).rules());
}

/** Changes an action's filing, if it is still the one that left at `sentAt`. Gives whether it was. */
async function replaceFiling(context: Context, actionId: string, sentAt?: number, filing?: Filing): Promise<boolean> {
  const isReplaced = await write(context.db, ['actions'], async (tx) => {
    const action = await tx.actions.get(actionId);
    if (!action || action.filing?.sentAt !== sentAt) return false;
    await tx.actions.put({ ...action, filing });
    return true;
  });
  context.announce({ about: 'queue' });
  return isReplaced;
}

/**
 * Sends a report once. It stays out of the queue, which would send it again: a server cannot be asked whether it has
 * one. That it left is stored first, so a lost answer or a stopped worker leaves that to be told.
 */
export async function sendReport(context: Context, request: ReportRequest): Promise<void> {
  const { actionId, after, ...report } = request;
  const action = await context.db.get('actions', actionId);
  if (!action || !isReportable(action)) throw new Failure('unknownAccount');
  await lookUp(context, action.connectionId, async (lookup) => {
    const api = apiOf(lookup);
    if (reportCopyOf(lookup.session.connection) === 'always' && !report.forward) throw new Failure('alwaysForwarded');
    const sentAt = Math.max(context.now(), (after ?? 0) + 1);
    if (!(await replaceFiling(context, actionId, after, { sentAt }))) throw new Failure('reportedAlready');
    try {
      await api.send(action.remoteId, report);
    } catch (error) {
      if (isRefusal(problemOf(error))) await replaceFiling(context, actionId, sentAt, action.filing);
      throw error;
    }
    await replaceFiling(context, actionId, sentAt, { sentAt, isConfirmed: true });
  });
}
