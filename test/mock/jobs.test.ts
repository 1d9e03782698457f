import { expect, test } from 'vitest';
import { DOMAINS, SERVER_DOMAINS, useMock } from './harness.ts';
import { FRIEND, relating, TROLL } from './relating.ts';

const mock = useMock({ dialect: 'current' });
const { user, admin, control } = mock;
const { act, relationship } = relating(mock);
const domain = 'friendly.example';
const MUTUAL = { following: true, followed_by: true };
const SEVERED = { following: false, followed_by: false };

test('a domain block’s job has run by the next request, even if the answer was lost', async () => {
  await control('faults', { type: 'drop-after', path: DOMAINS });
  await expect(user.post(DOMAINS, { domain })).rejects.toThrow();
  expect(await control('jobs')).toEqual({ hold: false, waiting: 0 });
  expect(await relationship(FRIEND)).toMatchObject(SEVERED);
});

test('a held job ends follows and requests although the block was lifted meanwhile', async () => {
  const asker = 'asker@friendly.example';
  await mock.extend({ accounts: [{ acct: asker }], followRequests: [{ from: asker, to: 'member' }] });
  await control('jobs', { hold: true });
  await user.post(DOMAINS, { domain });
  await user.delete(DOMAINS, { domain });
  expect(await control('jobs')).toEqual({ hold: true, waiting: 1 });
  expect([await relationship(FRIEND), await relationship(asker)]).toMatchObject([MUTUAL, { requested_by: true }]);
  expect(await control('jobs', { hold: false })).toEqual({ hold: false, waiting: 0 });
  expect([await relationship(FRIEND), await relationship(asker)]).toMatchObject([SEVERED, { requested_by: false }]);
});

test.each([
  ['stands', async () => {}, 0],
  ['was lifted', (path) => admin.delete(path), 2],
  ['was weakened', (path) => admin.put(path, { severity: 'silence' }), 2],
])('a suspension’s job reads the block again, which %s', async (_, change, left) => {
  const follows = async () => (await control('state')).mastodon.follows;
  await control('jobs', { hold: true });
  const { body } = await admin.post(SERVER_DOMAINS, { domain, severity: 'suspend' });
  expect(await follows()).toHaveLength(2);
  await change(`${SERVER_DOMAINS}/${body.id}`);
  await control('jobs', { hold: false });
  expect(await follows()).toHaveLength(left);
});

test('a suspension removes the requests from its domain and its subdomains', async () => {
  const askers = ['a@sub.friendly.example', 'b@unfriendly.example'];
  await mock.extend({
    accounts: askers.map((acct) => ({ acct })),
    followRequests: askers.map((from) => ({ from, to: 'member' })),
  });
  await admin.post(SERVER_DOMAINS, { domain, severity: 'suspend' });
  expect((await control('state')).mastodon.followRequests).toMatchObject([{ from: askers[1] }]);
});

test('a remote follow is answered as made, but is a request until the other server accepts', async () => {
  await control('jobs', { hold: true });
  expect((await act('follow', TROLL, { notify: true })).body).toMatchObject({ following: true, requested: false });
  expect(await relationship(TROLL)).toMatchObject({ following: false, requested: true, notifying: true });
  await control('jobs', { hold: false });
  expect(await relationship(TROLL)).toMatchObject({ following: true, requested: false, notifying: true });
});

test.each(['unfollow', 'block'])('a request is not accepted after %s', async (action) => {
  await control('jobs', { hold: true });
  await act('follow', TROLL);
  await act(action, TROLL);
  await control('jobs', { hold: false });
  expect((await relationship(TROLL)).following).toBe(false);
});

test('a server that is down accepts nothing', async () => {
  await mock.extend({ unreachableDomains: ['noisy.example'] });
  await act('follow', TROLL);
  expect(await relationship(TROLL)).toMatchObject({ following: false, requested: true });
});

test('a new state drops the jobs that wait, and a reset ends the hold too', async () => {
  await control('jobs', { hold: true });
  await user.post(DOMAINS, { domain });
  await mock.extend({});
  expect(await control('jobs')).toEqual({ hold: true, waiting: 0 });
  await user.post(DOMAINS, { domain });
  await control('reset', {});
  expect(await control('jobs')).toEqual({ hold: false, waiting: 0 });
  expect(await relationship(FRIEND)).toMatchObject(MUTUAL);
});

test.each([{}, { hold: 'yes' }])('%j is refused', async (json) => {
  const answer = await mock.anyone.post('/__mock/jobs', json);
  expect(answer).toMatchObject({ status: 400, body: { error: expect.stringMatching(/^hold: /) } });
});
