import { reportCopyOf, takesReports } from '../../api/abilities.ts';
import type { ReportApi } from '../../api/service.ts';
import type { Post } from '../../blocks/post.ts';
import { Failure, problemOf } from '../../blocks/problem.ts';
import { isRefusal, type ReportRequest, type Rule } from '../../blocks/report.ts';
import type { Context } from '../../engine/context.ts';
import { type Lookup, lookUp, lookUpPost } from '../../engine/guards/lookup.ts';
import { refreshOffers } from '../../engine/sync/syncer.ts';
import { isReportable } from '../../store/actions.ts';
import { personKey } from '../../store/evidence.ts';
import type { PersonKey } from '../../store/evidence-records.ts';
import { type ReportSubject, storeAnswer, storeLeaving } from './filings.ts';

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

/** Those of these posts that the server would refuse a report for. */
export function findGonePosts(context: Context, person: PersonKey, postIds: string[]): Promise<string[]> {
  return lookUp(context, person.connectionId, async ({ service }) => {
    const api = service.evidence?.(0);
    // Of someone who blocks the user Mastodon lists no post, and takes none, though it still shows private mentions.
    if (!api || (await api.postsBy(person.accountId)).items.length === 0) return postIds;
    const gone: string[] = [];
    for (const id of postIds) if (!(await api.post(id))) gone.push(id);
    return gone;
  });
}

async function subjectOf({ db }: Context, request: ReportRequest): Promise<ReportSubject> {
  if ('actionId' in request) {
    const action = await db.get('actions', request.actionId);
    if (!action || !isReportable(action)) throw new Failure('unknownAccount');
    return { connectionId: action.connectionId, account: { id: action.remoteId, handle: action.target }, action };
  }
  const record = await db.get('evidence', personKey(request));
  if (!record) throw new Failure('noEvidence');
  return { connectionId: record.connectionId, account: { id: record.accountId, handle: record.handle } };
}

/**
 * Sends a report once. It stays out of the queue, which would send it again: a server cannot be asked whether it has
 * one. That it left is stored first, so a lost answer or a stopped worker leaves that to be told.
 */
export async function sendReport(context: Context, request: ReportRequest): Promise<void> {
  const { category, ruleIds, rules = [], postIds, comment, forward, after } = request;
  const report = { category, ruleIds, postIds, comment, forward };
  const subject = await subjectOf(context, request);
  await lookUp(context, subject.connectionId, async (lookup) => {
    const { connection } = lookup.session;
    const api = apiOf(request.isBulk ? { ...lookup, service: lookup.session.bulk } : lookup);
    if (reportCopyOf(connection) === 'always' && !forward) throw new Failure('alwaysForwarded');
    const sent = await storeLeaving(context, connection, subject, { ...report, rules }, after);
    try {
      await api.send(subject.account.id, report);
    } catch (error) {
      if (isRefusal(problemOf(error))) await storeAnswer(context, subject, sent, 'refused');
      throw error;
    }
    await storeAnswer(context, subject, sent, 'taken');
  });
}
