import { beforeEach, describe, expect, test } from 'vitest';
import { DIALECTS, invalid, NOT_FOUND, useMock } from './harness.ts';
import { relating, TROLL } from './relating.ts';

const RULES = [{ text: 'Be kind', hint: 'Even on Mondays.' }, { text: 'No adverts' }];
const BAD_RULES = invalid('Rule ids does not reference valid rules');

describe.each(DIALECTS)('reports and rules, %s', (dialect) => {
  const mock = useMock({ dialect, rateLimit: true });
  const report = async (json = {}, acct = TROLL) =>
    mock.user.post('/api/v1/reports', { account_id: await mock.idOf(acct), ...json });
  const stored = async () => (await mock.control('state')).mastodon.reports;
  beforeEach(() => mock.extend({ rules: RULES, posts: [{ id: '500', author: 'admin' }] }));

  test('the rules are public, and in both descriptions of the server', async () => {
    const { body } = await mock.anyone.get('/api/v1/instance/rules');
    expect(body).toMatchObject([
      { id: '1', ...RULES[0] },
      { id: '2', text: 'No adverts', hint: '' },
    ]);
    for (const version of [1, 2]) expect((await mock.anyone.get(`/api/v${version}/instance`)).body.rules).toEqual(body);
    expect((await mock.as(undefined, { host: 'noisy.example' }).get('/api/v1/instance/rules')).body).toEqual([]);
    await mock.extend({ requireSignIn: true });
    expect((await mock.anyone.get('/api/v1/instance/rules')).status).toBe(401);
  });

  test('a report needs only an account, is never merged, and shows the general limit', async () => {
    const { body, headers } = await report();
    expect(body).toMatchObject({ category: 'other', comment: '', rule_ids: null, target_account: { acct: TROLL } });
    expect(headers['x-ratelimit-limit']).toBe('300');
    await report();
    expect(await stored()).toMatchObject([{ id: 1 }, { id: 2 }]);
  });

  test('naming a rule makes it a violation, and a block of the account does no harm', async () => {
    await relating(mock).act('block', TROLL);
    const sent = { comment: 'Again', status_ids: ['101'], rule_ids: ['2'] };
    expect((await report({ ...sent, category: 'spam', forward: true })).body).toMatchObject(sent);
    expect(await stored()).toEqual([
      {
        id: 1,
        by: 'member',
        target: TROLL,
        category: 'violation',
        comment: 'Again',
        posts: ['101'],
        rules: [2],
        forward: true,
      },
    ]);
  });

  test.each([
    [TROLL, {}, null],
    [TROLL, { forward: false }, false],
    [TROLL, { forward: true, forward_to_domains: ['Noisy.example'] }, true],
    [TROLL, { forward: true, forward_to_domains: ['far.example'] }, false],
    ['admin', { forward: true }, false],
  ])('a report of %s with %j is forwarded: %s', async (acct, json, forwarded) => {
    expect((await report(json, acct)).body.forwarded).toBe(forwarded);
  });

  test.each([
    [{ account_id: '7' }, NOT_FOUND],
    [{ status_ids: ['101', '500'] }, NOT_FOUND],
    [{ status_ids: ['7'] }, NOT_FOUND],
    [{ category: 'violation' }, BAD_RULES],
    [{ rule_ids: ['1', '3'] }, BAD_RULES],
    [{ rule_ids: ['1', '1'] }, BAD_RULES],
    [{ category: 'rude' }, invalid('Category is not included in the list')],
    [{ comment: '🍅'.repeat(1001) }, invalid('Comment is too long (maximum is 1000 characters)')],
  ])('a bad report is refused whole (%#)', async (json, expected) => {
    expect(await report(json)).toMatchObject(expected);
    expect(await stored()).toEqual([]);
  });

  test('someone who blocks the user can be reported only without posts, and a suspended account not at all', async () => {
    await mock.extend({
      accounts: [{ acct: 'gone', suspended: true }],
      accountBlocks: [{ by: TROLL, target: 'member' }],
    });
    expect(await report({ status_ids: ['101'] })).toMatchObject(NOT_FOUND);
    expect((await report({ comment: '🍅'.repeat(1000) })).status).toBe(200);
    expect(await report({}, 'gone')).toMatchObject(NOT_FOUND);
  });
});
