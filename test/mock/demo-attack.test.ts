import { beforeEach, expect, test } from 'vitest';
import { useMock } from './harness.ts';
import { ids, NOTIFICATION_REQUESTS, NOTIFICATIONS } from './inbox.ts';

const DEFENDER = 'defender@kind.localhost';
const MOVER = 'vic_thorne@bramble.localhost';
const INSULT = /shrivelled|fraud|laughable/;
const mock = useMock({ scenario: 'demo' });
const { user } = mock;

let state = null;
let rows = [];
let attackers = [];
beforeEach(async () => {
  state = (await mock.control('state')).mastodon;
  rows = (await user.get(`${NOTIFICATIONS}?limit=80&include_filtered=true`)).body;
  const tagged = rows.filter(({ status }) => status?.content.includes('#marrowgate'));
  attackers = [...new Set(tagged.map(({ account }) => account.acct))];
});

test('forty accounts notify the user: 18 from one server, and at most 4 from any other', () => {
  const domains = attackers.map((acct) => acct.split('@')[1]);
  const sizes = [...new Set(domains)].map((domain) => domains.filter((other) => other === domain).length);
  expect(sizes.sort((a, b) => b - a)).toEqual([18, 4, 4, 4, 4, 3, 3]);
  expect(domains.filter((domain) => domain === 'brigade.localhost')).toHaveLength(18);
});

test('every attacker’s post has one of three words, which nobody else’s post and no name has', () => {
  expect(state.posts.filter(({ text }) => INSULT.test(text))).toEqual(
    state.posts.filter(({ author }) => attackers.includes(author)),
  );
  expect(JSON.stringify(state.accounts).toLowerCase()).not.toMatch(/shrivelled|fraud|laughable|marrowgate/);
});

test('notifications are in time order, and the attack is within the last three hours', () => {
  const times = rows.map(({ created_at }) => Date.parse(created_at));
  expect(times).toEqual(times.toSorted((a, b) => b - a));
  const recent = rows.filter(({ created_at }) => Date.now() - Date.parse(created_at) < 3 * 3_600_000);
  expect(new Set(recent.map(({ account }) => account.acct))).toEqual(
    new Set([...attackers, DEFENDER, 'friend@friendly.localhost']),
  );
});

test('some attackers follow, ask to, are filtered or have moved', async () => {
  const among = (ties) => ties.filter(({ from }) => attackers.includes(from)).length;
  expect([among(state.follows), among(state.followRequests), among(state.notificationRequests)]).toEqual([4, 3, 5]);
  const { account } = rows.find((row) => row.account.acct === MOVER);
  await user.post(`/api/v1/accounts/${account.id}/block`);
  const moved = { moved: { acct: 'vthorne@fresh-start.localhost', statuses_count: 0 } };
  expect([account, ...(await user.get('/api/v1/blocks')).body]).toMatchObject([moved, moved]);
  expect((await user.get(NOTIFICATION_REQUESTS)).body).toHaveLength(6);
});

test('the call-out quotes the marrow and has a crowd of its own', async () => {
  const { body } = await user.get('/api/v1/statuses/303');
  expect(body).toMatchObject({ replies_count: 4, reblogs_count: 8, favourites_count: 13, quotes_count: 2 });
  expect(body.quote.quoted_status).toMatchObject({ id: '301', account: { acct: 'member' } });
});

test('the defender answers an attacker in the marrow’s thread', () => {
  const [reply, favourite] = rows.filter(({ account }) => account.acct === DEFENDER);
  expect(favourite).toMatchObject({ type: 'favourite', status: { id: '301' } });
  const answered = state.posts.find(({ id }) => id === reply.status.in_reply_to_id);
  expect([attackers.includes(answered.author), answered.replyTo]).toEqual([true, '301']);
});

test('the home timeline gains only the user’s two posts and the friend’s reply', async () => {
  const added = ids(await user.get('/api/v1/timelines/home')).filter((id) => Number(id) > 300);
  expect(added).toEqual(['337', '302', '301']);
});
