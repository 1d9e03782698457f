import * as v from 'valibot';
import { SHIELD_FIELDS } from '../../blocks/policy.ts';
import { Failure } from '../../blocks/problem.ts';
import type { Http } from '../http.ts';
import type { PolicyApi } from '../service.ts';

const REQUEST = {
  path: '/api/v2/notifications/policy',
  schema: v.object(v.entriesFromList(SHIELD_FIELDS, v.string())),
  refusalOf: (_body: unknown, status: number) =>
    [404, 405, 501].includes(status) ? new Failure('noPolicy') : undefined,
};

/** https://docs.joinmastodon.org/methods/notifications/#get-policy */
export function policy(http: Http): PolicyApi {
  return {
    read: async () => (await http(REQUEST)).data,
    write: async (body) => (await http({ ...REQUEST, method: 'PATCH', body })).data,
  };
}
