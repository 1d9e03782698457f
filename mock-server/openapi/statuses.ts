import { READ_ACCOUNTS, READ_STATUSES } from '../mastodon/oauth/scopes.ts';
import { asUser } from './as-user.ts';
import { array, digits, each, type Operation, type Operations, object, ref } from './build.ts';

const PATH = '/api/v1/statuses';
const MANY = array(ref('Status'));
const REACTIONS: Partial<Operation> = { scopes: READ_ACCOUNTS, paged: true, returns: array(ref('Account')) };

function aboutStatus(summary: string, rest: Partial<Operation>): Operation {
  return { summary, scopes: READ_STATUSES, tokenOptional: true, refusals: [404], ...rest };
}

export const STATUSES: Operations = {
  [`get ${PATH}`]: aboutStatus('Show up to 20 statuses', {
    query: { 'id[]?': array(digits) },
    returns: MANY,
    refusals: [422],
  }),
  [`get ${PATH}/{id}`]: aboutStatus('Show a post or a boost', { returns: ref('Status') }),
  [`get ${PATH}/{id}/context`]: aboutStatus('Show the thread around a post', {
    returns: object(each('ancestors descendants', MANY)),
  }),
  [`get ${PATH}/{id}/reblogged_by`]: aboutStatus('List who boosted a post', REACTIONS),
  [`get ${PATH}/{id}/favourited_by`]: aboutStatus('List who favourited a post', REACTIONS),
  'get /api/v1/timelines/home': asUser('List the home timeline', READ_STATUSES, { paged: true, returns: MANY }),
};
