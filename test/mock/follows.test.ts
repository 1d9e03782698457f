import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, invalid, NOT_ALLOWED, NOT_FOUND, refusal, useMock } from './harness.ts';
import { ACCOUNTS, accts, FRIEND, REQUESTS, relating, TROLL } from './relating.ts';

const [ANN, BO, SHY] = ['ann@ask.example', 'bo@other.example', 'shy@ask.example'];
const NO_OPTIONS = { showing_reblogs: false, notifying: false, languages: null };

describe.each(DIALECTS)('follows and requests, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { user } = mock;
  const { act, relationship } = relating(mock);
  const decide = async (verdict, acct, client = user) => client.post(`${REQUESTS}/${await mock.idOf(acct)}/${verdict}`);

  beforeEach(() =>
    mock.extend({
      accounts: [
        { acct: ANN },
        { acct: BO },
        { acct: SHY, locked: true },
        { acct: 'gone@ask.example', suspended: true },
        { acct: 'private', locked: true },
        { acct: 'old@ask.example', moved: 'new@next.example' },
        { acct: 'new@next.example', moved: BO },
        { acct: 'left', moved: BO },
      ],
      followRequests: [ANN, BO, 'gone@ask.example'].map((from) => ({ from, to: 'member' })),
      tokens: ['private', 'left'].map((name) => ({ token: name, user: name, scopes: ['follow'] })),
    }),
  );

  test('requests are paged newest first and counted, without suspended accounts', async () => {
    const first = await user.get(`${REQUESTS}?limit=1`);
    expect([accts(first), accts(await user.get(first.links.next))]).toEqual([[BO], [ANN]]);
    expect((await user.get(`${ACCOUNTS}/verify_credentials`)).body.source.follow_requests_count).toBe(2);
  });

  test('a request is accepted or rejected once, by a token that may write', async () => {
    expect((await decide('reject', ANN, mock.as('readonly-token'))).status).toBe(403);
    expect((await decide('authorize', ANN)).body).toMatchObject({ followed_by: true, requested_by: false });
    expect((await decide('reject', BO)).body).toMatchObject({ followed_by: false, requested_by: false });
    expect([await decide('reject', ANN), await decide('authorize', BO)]).toMatchObject([NOT_FOUND, NOT_FOUND]);
  });

  test.each([SHY, 'private'])('following the locked %s is a request, which unfollowing withdraws', async (acct) => {
    const pending = { following: false, requested: true, showing_reblogs: true };
    expect([(await act('follow', acct)).body, await relationship(acct)]).toMatchObject([pending, pending]);
    expect((await act('follow', acct, { notify: true })).body).toMatchObject({ ...pending, notifying: true });
    expect((await act('unfollow', acct)).body).toMatchObject({ requested: false, ...NO_OPTIONS });
  });

  test('an accepted request keeps its options', async () => {
    await act('follow', 'private', { reblogs: false, languages: ['de'] });
    await decide('authorize', 'member', mock.as('private'));
    expect(await relationship('private')).toMatchObject({ following: true, showing_reblogs: false, languages: ['de'] });
  });

  test('an account block rejects its request, and leaves the user’s own', async () => {
    await act('follow', SHY);
    expect((await act('block', ANN)).body.requested_by).toBe(false);
    expect((await act('block', SHY)).body.requested).toBe(true);
    expect(accts(await user.get(REQUESTS))).toEqual([BO]);
  });

  test('a domain block does the same, though its preview counts nothing', async () => {
    await act('follow', SHY);
    expect((await user.get(`${DOMAINS}/preview?domain=ask.example`)).body).toEqual({
      following_count: 0,
      followers_count: 0,
    });
    await user.post(DOMAINS, { domain: 'ask.example' });
    expect(accts(await user.get(REQUESTS))).toEqual([BO]);
    expect((await relationship(SHY)).requested).toBe(true);
  });

  test('options change one at a time, and are lost with the follow', async () => {
    await act('follow', FRIEND, { reblogs: false, languages: ['en', 'zh-TW'] });
    await act('follow', FRIEND, { notify: 'true', languages: null });
    expect(await act('follow', FRIEND, { reblogs: true, languages: ['English'] })).toMatchObject(
      invalid('Languages is invalid'),
    );
    expect(await relationship(FRIEND)).toMatchObject({
      showing_reblogs: false,
      notifying: true,
      languages: ['en', 'zh-TW'],
    });
    expect((await act('unfollow', FRIEND)).body).toMatchObject(NO_OPTIONS);
    await act('follow', FRIEND);
    expect(await relationship(FRIEND)).toMatchObject({ ...NO_OPTIONS, following: true, showing_reblogs: true });
  });

  test('with jobs held, a local follow is made at once, and a remote one only as documented', async () => {
    await mock.control('jobs', { hold: true });
    for (const acct of ['admin', TROLL]) await act('follow', acct);
    expect([(await relationship('admin')).following, (await relationship(TROLL)).following]).toEqual([
      true,
      dialect === 'documented',
    ]);
  });

  test('an account that has moved names one successor, and can neither be followed nor sign in', async () => {
    const { moved } = (await user.get(`${ACCOUNTS}/lookup?acct=old@ask.example`)).body;
    expect([moved.acct, moved.moved]).toEqual(['new@next.example', undefined]);
    expect(await act('follow', 'old@ask.example')).toMatchObject(NOT_ALLOWED);
    expect(await mock.as('left').get(DOMAINS)).toMatchObject(refusal(403, 'Your login is currently disabled'));
  });
});
