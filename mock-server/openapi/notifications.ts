import { READ_NOTIFICATIONS, READ_STATUSES, WRITE_NOTIFICATIONS } from '../mastodon/oauth/scopes.ts';
import { policyParam } from '../mastodon/routes/notification-policy.ts';
import { POLICY_ACTIONS, POLICY_FIELDS } from '../state/enums.ts';
import { array, each, object, oneOf, ref } from './build.ts';
import { asUser, type Operations } from './operation.ts';
import { boolean, digits, string } from './primitives.ts';

const PATH = '/api/v1/notifications';
const REQUESTS = `${PATH}/requests`;
const POLICY = '/api/v2/notifications/policy';

const DONE = { returns: ref('Empty') };
const SEVERAL = { ...DONE, body: { 'id?': array(digits) } };
const CHANGE_POLICY = asUser('Change the fields of the policy that are sent', WRITE_NOTIFICATIONS, {
  body: Object.fromEntries(POLICY_FIELDS.map((field) => [`${policyParam(field)}?`, oneOf(POLICY_ACTIONS)])),
  returns: ref('NotificationPolicy'),
});

/** Notifications, their policy and requests, and conversations. */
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
  [`get ${POLICY}`]: asUser('Show the notification policy', READ_NOTIFICATIONS, { returns: ref('NotificationPolicy') }),
  [`patch ${POLICY}`]: CHANGE_POLICY,
  [`put ${POLICY}`]: CHANGE_POLICY,
  [`get ${REQUESTS}`]: asUser('List notification requests', READ_NOTIFICATIONS, {
    paged: true,
    returns: array(ref('NotificationRequest')),
  }),
  [`get ${REQUESTS}/merged`]: asUser('Say whether accepted requests’ jobs have run', READ_NOTIFICATIONS, {
    returns: object({ merged: boolean }),
  }),
  [`post ${REQUESTS}/accept`]: asUser('Accept several requests', WRITE_NOTIFICATIONS, SEVERAL),
  [`post ${REQUESTS}/dismiss`]: asUser(
    'Delete several requests, and keep their notifications',
    WRITE_NOTIFICATIONS,
    SEVERAL,
  ),
  [`get ${REQUESTS}/{id}`]: asUser('Show a request', READ_NOTIFICATIONS, { returns: ref('NotificationRequest') }),
  [`post ${REQUESTS}/{id}/accept`]: asUser('Exempt a sender from the policy', WRITE_NOTIFICATIONS, DONE),
  [`post ${REQUESTS}/{id}/dismiss`]: asUser('Delete a request and its notifications', WRITE_NOTIFICATIONS, DONE),
  [`get ${PATH}/{id}`]: asUser('Show a notification', READ_NOTIFICATIONS, { returns: ref('Notification') }),
  'get /api/v1/conversations': asUser('List conversations, paged by the id of the last post', READ_STATUSES, {
    paged: true,
    returns: array(ref('Conversation')),
  }),
};
