import { READ_NOTIFICATIONS, READ_STATUSES } from '../mastodon/oauth/scopes.ts';
import { array, each, ref } from './build.ts';
import { asUser, type Operations } from './operation.ts';
import { boolean, digits, string } from './primitives.ts';

const PATH = '/api/v1/notifications';

/** Notifications and conversations. */
export const NOTIFICATIONS: Operations = {
  [`get ${PATH}`]: asUser('List notifications', READ_NOTIFICATIONS, {
    query: {
      ...each('types[]? exclude_types[]?', array(string)),
      'account_id?': { ...digits, description: 'Only this sender’s, filtered ones included' },
      'include_filtered?': boolean,
    },
    paged: true,
    returns: array(ref('Notification')),
  }),
  [`get ${PATH}/{id}`]: asUser('Show a notification', READ_NOTIFICATIONS, { returns: ref('Notification') }),
  'get /api/v1/conversations': asUser('List conversations, paged by the id of the last post', READ_STATUSES, {
    paged: true,
    returns: array(ref('Conversation')),
  }),
};
