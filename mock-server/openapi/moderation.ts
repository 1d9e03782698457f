import { READ_FILTERS, READ_MUTES, WRITE_FILTERS, WRITE_MUTES, WRITE_REPORTS } from '../mastodon/oauth/scopes.ts';
import { FILTER_ACTIONS, FILTER_CONTEXTS, REPORT_CATEGORIES } from '../state/enums.ts';
import { array, each, nullable, object, oneOf, type Properties, ref } from './build.ts';
import { asUser, type Operations, relation } from './operation.ts';
import { boolean, digits, integer, string } from './primitives.ts';

const FILTERS = '/api/v2/filters';
const CONTEXT = array(oneOf(FILTER_CONTEXTS));
const KEYWORD: Properties = { 'keyword?': string, 'whole_word?': boolean };
const FILTER_OPTIONS: Properties = {
  'filter_action?': oneOf(FILTER_ACTIONS),
  'expires_in?': { ...nullable(integer), description: 'Seconds. Null or empty for never' },
  'keywords_attributes?': array(object({ 'id?': digits, ...KEYWORD, '_destroy?': boolean })),
};

/** Showing, changing and removing a filter or a keyword. */
function member(path: string, entity: string, noun: string, body: Properties): Operations {
  const returns = ref(entity);
  const update = asUser(`Change the fields sent of a ${noun}, all or none`, WRITE_FILTERS, { body, returns });
  return {
    [`get ${path}`]: asUser(`Show a ${noun}`, READ_FILTERS, { returns }),
    [`put ${path}`]: update,
    [`patch ${path}`]: update,
    [`delete ${path}`]: asUser(`Remove a ${noun}`, WRITE_FILTERS, { returns: ref('Empty') }),
  };
}

/** Mutes, filters and reports. */
export const MODERATION: Operations = {
  'get /api/v1/mutes': asUser('List muted accounts', READ_MUTES, { paged: true, returns: array(ref('MutedAccount')) }),
  'post /api/v1/accounts/{id}/mute': {
    ...relation('Mute an account, or overwrite both options', WRITE_MUTES),
    body: { 'notifications?': boolean, 'duration?': { ...integer, description: 'Seconds. 0 for no end' } },
  },
  'post /api/v1/accounts/{id}/unmute': relation('Unmute an account', WRITE_MUTES),
  [`get ${FILTERS}`]: asUser('List filters, expired ones included', READ_FILTERS, { returns: array(ref('Filter')) }),
  [`post ${FILTERS}`]: asUser('Create a filter', WRITE_FILTERS, {
    body: { title: string, context: CONTEXT, ...FILTER_OPTIONS },
    returns: ref('Filter'),
    refusals: [404],
  }),
  ...member(`${FILTERS}/{id}`, 'Filter', 'filter', { 'title?': string, 'context?': CONTEXT, ...FILTER_OPTIONS }),
  [`get ${FILTERS}/{id}/keywords`]: asUser('List a filter’s keywords', READ_FILTERS, {
    returns: array(ref('FilterKeyword')),
  }),
  [`post ${FILTERS}/{id}/keywords`]: asUser('Add a keyword', WRITE_FILTERS, {
    body: { keyword: string, 'whole_word?': boolean },
    returns: ref('FilterKeyword'),
  }),
  ...member(`${FILTERS}/keywords/{id}`, 'FilterKeyword', 'keyword', KEYWORD),
  'post /api/v1/reports': asUser('Report an account', WRITE_REPORTS, {
    body: {
      account_id: digits,
      'comment?': string,
      'category?': oneOf(REPORT_CATEGORIES),
      ...each('status_ids? rule_ids?', array(digits)),
      'forward?': boolean,
      'forward_to_domains?': array(string),
    },
    returns: ref('Report'),
    refusals: [404],
  }),
};
