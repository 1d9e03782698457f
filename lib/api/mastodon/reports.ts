import * as v from 'valibot';
import { nullOn } from '../../blocks/problem.ts';
import type { Http } from '../http.ts';
import { readRows } from '../paging.ts';
import { Id, Rows } from '../schemas.ts';
import type { ReportApi } from '../service.ts';

export const REPORTS_PATH = '/api/v1/reports';

/** https://docs.joinmastodon.org/methods/reports/ */
export function reports(http: Http): ReportApi {
  return {
    async rules() {
      const answer = await http({ path: '/api/v1/instance/rules', schema: Rows }).catch(nullOn('notFound'));
      return readRows(answer?.data ?? [], v.object({ id: Id, text: v.string() })).items;
    },
    async send(accountId, { category, ruleIds, postIds, comment, forward }) {
      // Hollo refuses an empty comment and an empty list.
      const body = {
        account_id: accountId,
        category,
        forward,
        ...(comment.trim() && { comment }),
        ...(postIds.length > 0 && { status_ids: postIds }),
        ...(ruleIds.length > 0 && { rule_ids: ruleIds }),
      };
      await http({ method: 'POST', path: REPORTS_PATH, body, schema: v.object({}) });
    },
  };
}
