import { READ_ACCOUNTS, READ_STATUSES, WRITE_THREAD_MUTES } from '../mastodon/oauth/scopes.ts';
import { array, each, object, ref } from './build.ts';
import { ACCOUNT_PAGE, asAnyone, asUser, type Operations } from './operation.ts';
import { boolean, digits, string } from './primitives.ts';

const PATH = '/api/v1/statuses';
const MANY = array(ref('Status'));

export const STATUSES: Operations = {
  [`get ${PATH}`]: asAnyone('Show up to 20 statuses', READ_STATUSES, {
    query: { 'id[]?': array(digits) },
    returns: MANY,
    refusals: [422],
  }),
  [`get ${PATH}/{id}`]: asAnyone('Show a post or a boost', READ_STATUSES, { returns: ref('Status') }),
  [`get ${PATH}/{id}/context`]: asAnyone('Show the thread around a post', READ_STATUSES, {
    returns: object(each('ancestors descendants', MANY)),
  }),
  [`get ${PATH}/{id}/reblogged_by`]: asAnyone('List who boosted a post', READ_ACCOUNTS, ACCOUNT_PAGE),
  [`get ${PATH}/{id}/favourited_by`]: asAnyone('List who favourited a post', READ_ACCOUNTS, ACCOUNT_PAGE),
  [`get ${PATH}/{id}/quotes`]: {
    summary: 'List the posts that quote a post',
    scopes: READ_STATUSES,
    paged: true,
    returns: MANY,
  },
  [`post ${PATH}/{id}/mute`]: asUser('Mute a post’s thread', WRITE_THREAD_MUTES, { returns: ref('Status') }),
  [`post ${PATH}/{id}/unmute`]: asUser('Unmute a post’s thread', WRITE_THREAD_MUTES, { returns: ref('Status') }),
  'get /api/v1/accounts/{id}/statuses': asAnyone('List an account’s posts and boosts', READ_STATUSES, {
    query: {
      ...each('exclude_reblogs? exclude_replies? exclude_direct? only_media? pinned?', boolean),
      'tagged?': string,
    },
    paged: true,
    returns: MANY,
  }),
  'get /api/v1/timelines/home': asUser('List the home timeline', READ_STATUSES, { paged: true, returns: MANY }),
};
