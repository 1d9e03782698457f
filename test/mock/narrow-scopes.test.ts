import { describe, expect, test } from 'vitest';
import { SCOPES } from '../../mock-server/mastodon/oauth/scopes.ts';
import { DIALECTS, useMock } from './harness.ts';

const USER_SCOPES = SCOPES.filter((scope) => !scope.startsWith('admin'));
const READ_FILTERS = ['read', 'read:filters'];
const WRITE_FILTERS = ['write', 'write:filters'];
const READ_STATUSES = ['read', 'read:statuses'];
const READ_NOTIFICATIONS = ['read', 'read:notifications'];
const WRITE_NOTIFICATIONS = ['write', 'write:notifications'];

describe.each(DIALECTS)('scopes beyond blocks, %s', (dialect) => {
  const mock = useMock({ dialect });

  test.each([
    ['GET', 'v1/mutes', ['follow', 'read', 'read:mutes'], 401],
    ['POST', 'v1/accounts/7/mute', ['follow', 'write', 'write:mutes'], 401],
    ['POST', 'v1/accounts/7/unmute', ['follow', 'write', 'write:mutes'], 401],
    ['GET', 'v2/filters', READ_FILTERS, 401],
    ['GET', 'v2/filters/7/keywords', READ_FILTERS, 401],
    ['POST', 'v2/filters', WRITE_FILTERS, 401],
    ['PUT', 'v2/filters/7', WRITE_FILTERS, 401],
    ['DELETE', 'v2/filters/keywords/7', WRITE_FILTERS, 401],
    ['POST', 'v1/reports', ['write', 'write:reports'], 401],
    ['GET', 'v1/timelines/home', READ_STATUSES, 401],
    ['GET', 'v1/notifications', READ_NOTIFICATIONS, 401],
    ['GET', 'v1/notifications/7', READ_NOTIFICATIONS, 401],
    ['GET', 'v2/notifications/policy', READ_NOTIFICATIONS, 401],
    ['PATCH', 'v2/notifications/policy', WRITE_NOTIFICATIONS, 401],
    ['PUT', 'v2/notifications/policy', WRITE_NOTIFICATIONS, 401],
    ['GET', 'v1/notifications/requests', READ_NOTIFICATIONS, 401],
    ['GET', 'v1/notifications/requests/7', READ_NOTIFICATIONS, 401],
    ['GET', 'v1/notifications/requests/merged', READ_NOTIFICATIONS, 401],
    ['POST', 'v1/notifications/requests/7/accept', WRITE_NOTIFICATIONS, 401],
    ['POST', 'v1/notifications/requests/7/dismiss', WRITE_NOTIFICATIONS, 401],
    ['POST', 'v1/notifications/requests/accept', WRITE_NOTIFICATIONS, 401],
    ['POST', 'v1/notifications/requests/dismiss', WRITE_NOTIFICATIONS, 401],
    ['POST', 'v1/statuses/101/mute', ['write', 'write:mutes'], 401],
    ['POST', 'v1/statuses/101/unmute', ['write', 'write:mutes'], 401],
    ['GET', 'v1/statuses/101/quotes', READ_STATUSES, 401],
    ['POST', 'v1/accounts/7/remove_from_followers', ['follow', 'write', 'write:follows'], 401],
    ['GET', 'v1/conversations', READ_STATUSES, 401],
    ['GET', 'v1/accounts/7/statuses', READ_STATUSES, 404],
    ['GET', 'v1/statuses', READ_STATUSES, 200],
    ['GET', 'v1/statuses/101', READ_STATUSES, 200],
    ['GET', 'v1/statuses/101/context', READ_STATUSES, 200],
    ['GET', 'v1/statuses/101/reblogged_by', ['read', 'read:accounts'], 200],
    ['GET', 'v1/statuses/101/favourited_by', ['read', 'read:accounts'], 200],
    ['GET', 'v2/search?resolve=true&type=statuses&q=https://noisy.example/@troll/101', ['read', 'read:search'], 401],
  ])('%s %s takes only %j, and gives %i without a token', async (method, path, scopes, anonymous) => {
    await mock.extend({ tokens: USER_SCOPES.map((scope) => ({ token: scope, user: 'member', scopes: [scope] })) });
    const statusFor = async (token?) => (await mock.as(token).call(method, `/api/${path}`)).status;
    const statuses = await Promise.all(USER_SCOPES.map(statusFor));
    expect(USER_SCOPES.filter((_, index) => statuses[index] !== 403)).toEqual(scopes);
    expect(await statusFor()).toBe(anonymous);
  });
});
