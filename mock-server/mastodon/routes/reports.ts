import type { Call, Reply, Route } from '../../http/call.ts';
import type { Params } from '../../http/params.ts';
import { REPORT_CATEGORIES } from '../../state/enums.ts';
import type { Account, Report } from '../../state/records.ts';
import { byLongId } from '../../state/table.ts';
import { requireUser } from '../auth.ts';
import { normaliseDomain } from '../domains.ts';
import { accountEntity } from '../entities.ts';
import { notFound, tooLong, validationFailed } from '../errors.ts';
import { WRITE_REPORTS } from '../oauth/scopes.ts';
import { isOnProfile } from '../posts/visibility.ts';

const MAX_COMMENT_LENGTH = 1000;

// Mastodon defines a limit of 400 reports a day but counts none, so the headers always show the general limit.
export const reportRoutes: Route[] = [{ method: 'post', path: '/api/v1/reports', handle: create }];

function create(call: Call): Reply {
  const { db, mock, params } = call;
  const by = requireUser(call, WRITE_REPORTS);
  const target = db.accounts.withId(params.text('account_id') ?? '');
  if (!target?.known || db.isSuspended(target)) throw notFound();
  const posts = [...new Set(params.array('status_ids'))];
  for (const status of posts.map((id) => db.statusWithId(id))) {
    if (status?.author !== target || !isOnProfile(db, by, status)) throw notFound();
  }
  const forwarded = isForwarded(params, target);
  const { category, comment, rules } = readGrounds(call);
  const { id } = db.reports.add({
    id: db.takeId('reports'),
    by,
    target,
    category,
    comment,
    posts,
    rules,
    forward: forwarded ?? false,
  });
  return {
    json: {
      id: String(id),
      action_taken: false,
      action_taken_at: null,
      category,
      comment,
      forwarded,
      created_at: mock.timestamp(),
      // Newest first, whatever order they were sent in.
      status_ids: posts.toSorted((a, b) => byLongId({ id: b }, { id: a })),
      rule_ids: rules.length > 0 ? rules.map(String) : null,
      collection_ids: [],
      target_account: accountEntity(call, target),
    },
  };
}

/** Null for a remote account if `forward` was not sent. */
function isForwarded(params: Params, { domain }: Account): boolean | null {
  if (!domain) return false;
  const domains = params.array('forward_to_domains')?.map(normaliseDomain) ?? [domain];
  return (params.flag('forward') ?? null) && domains.includes(domain);
}

function readGrounds({ db, params }: Call): Pick<Report, 'category' | 'comment' | 'rules'> {
  const comment = params.filled('comment') ?? '';
  const ruleIds = params.array('rule_ids') ?? [];
  const rules = [...new Set(ruleIds)].flatMap((id) => db.rules.withKey(id)?.id ?? []);
  const sentCategory = ruleIds.length > 0 ? 'violation' : (params.filled('category') ?? 'other');
  const category = REPORT_CATEGORIES.find((name) => name === sentCategory);

  const errors = tooLong('Comment', comment, MAX_COMMENT_LENGTH);
  // Mastodon fails with a 500 here.
  if (!category) errors.push('Category is not included in the list');
  if (category === 'violation' && (rules.length === 0 || rules.length < ruleIds.length)) {
    errors.push('Rule ids does not reference valid rules');
  }
  if (!category || errors.length > 0) throw validationFailed(...errors);
  return { category, comment, rules };
}
