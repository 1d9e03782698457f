import { describe, expect, test } from 'vitest';
import { DIALECTS, useMock } from './harness.ts';
import { INBOX, inboxOf } from './inbox.ts';
import { FRIEND, relating, TROLL } from './relating.ts';

describe.each(DIALECTS)('removing a follower, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { act } = relating(mock);

  test('ends their follow and its notification, and keeps the user’s own follow', async () => {
    await mock.extend(INBOX);
    expect((await act('remove_from_followers', FRIEND)).body).toMatchObject({ followed_by: false, following: true });
    expect((await inboxOf(mock)).notifications).toEqual(['7', '6', '5', '3', '2', '1']);
  });

  test('succeeds for one who has only asked, and leaves the request', async () => {
    await mock.extend({ followRequests: [{ from: TROLL, to: 'member' }] });
    expect((await act('remove_from_followers', TROLL)).body).toMatchObject({ followed_by: false, requested_by: true });
  });
});
