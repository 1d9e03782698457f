import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeBackup } from '../../../lib/features/backup/write.ts';
import { OLD_SCOPES } from '../../support/scopes.ts';
import { codeFrom, noAnswer, on, refusal, seen } from '../api/network.ts';
import { restore } from '../backup/support.ts';
import { HOUR, MINUTE, Rig, writes } from '../engine/support.ts';
import { control } from '../evidence/support.ts';

const PATH = '/api/v2/notifications/policy';
const FIELDS = ['for_not_following', 'for_new_accounts', 'for_private_mentions'];
const USUAL = ['accept', 'accept', 'filter'];
const FILTERING = ['filter', 'filter', 'filter'];
const DAY = 24 * HOUR;

const wholePolicy = async (rig) => (await rig.elsewhere(`GET ${PATH}`)).json();
const policy = (rig) => wholePolicy(rig).then((all) => FIELDS.map((field) => all[field]));
const setElsewhere = (rig, change) => rig.elsewhere(`PATCH ${PATH}`, change);
const stored = (rig) => rig.db.get('shields', rig.connectionId);
const stateOf = async (rig) => (await stored(rig))?.state;
const turnOn = (rig, hours?) => rig.engine.shield.turnOn(rig.connectionId, hours);
const turnOff = (rig, keepsFilters?) => rig.engine.shield.turnOff(rig.connectionId, keepsFilters);

/** As `pass`, without the syncs on the way. */
async function skip(rig, time) {
  rig.time += time;
  rig.alarm = rig.now();
  await rig.wake();
}

async function shielded(hours?) {
  const rig = await Rig.connected();
  await turnOn(rig, hours);
  return rig;
}

test('filters strangers for a day, across a restart, and then puts the policy back', async () => {
  const rig = await Rig.connected();
  const before = await wholePolicy(rig);
  await turnOn(rig);
  expect(writes().map(({ body }) => body)).toEqual([{ for_not_following: 'filter', for_new_accounts: 'filter' }]);
  await rig.restart();
  await skip(rig, DAY - MINUTE);
  expect([await stateOf(rig), await policy(rig)]).toEqual(['on', FILTERING]);
  await rig.pass(MINUTE);
  expect([await stateOf(rig), await wholePolicy(rig)]).toEqual(['off', before]);
});

test('what it holds back is listed, and is still there once it is off', async () => {
  const rig = await shielded();
  await control(rig, 'POST posts', { author: 'troll@noisy.example', text: '@me@home.example Boo' });
  await turnOff(rig);
  const { items } = await rig.engine.readNotifications({ connectionId: rig.connectionId });
  expect(items).toMatchObject([{ isFiltered: true, from: { handle: 'troll@noisy.example' } }]);
  expect(await (await rig.elsewhere('GET /api/v1/notifications')).json()).toEqual([]);
  expect(await (await rig.elsewhere('GET /api/v1/notifications/requests')).json()).toHaveLength(1);
});

test('ends as soon as the browser runs again, if it was closed at the time', async () => {
  const rig = await shielded(1);
  rig.time += 3 * DAY;
  await rig.restart();
  await rig.wake();
  expect(await policy(rig)).toEqual(USUAL);
});

test('turned on again, it has a new end and still knows the first values', async () => {
  const rig = await shielded(1);
  await turnOn(rig, 72);
  await skip(rig, 2 * DAY);
  expect(await policy(rig)).toEqual(FILTERING);
  await skip(rig, DAY);
  expect(await policy(rig)).toEqual(USUAL);
});

test('names what another app has loosened, and leaves it alone even if it comes to filter again', async () => {
  const rig = await shielded();
  await setElsewhere(rig, { for_new_accounts: 'accept' });
  await rig.engine.shield.check(rig.connectionId);
  expect((await stored(rig)).loosened).toEqual(['for_new_accounts']);
  await setElsewhere(rig, { for_new_accounts: 'filter' });
  await turnOff(rig);
  expect([await policy(rig), (await stored(rig)).overwritten]).toEqual([
    ['accept', 'filter', 'filter'],
    ['for_new_accounts'],
  ]);
});

test('for any policy, change in another app and lost answer, it loosens nothing and restores only its own', async () => {
  const rig = await Rig.connected();
  const value = fc.constantFrom('accept', 'filter', 'drop');
  const three = (one) => fc.tuple(one, one, one);
  const asChange = (values) => Object.fromEntries(FIELDS.map((field, at) => [field, values[at]]));
  const fault = fc.constantFrom('none', 'lostAnswer', 'neverArrives', 'unread');
  async function through(kind, step) {
    const before = await policy(rig);
    const left = { count: 1 };
    on(`${kind === 'unread' ? 'GET' : 'PATCH'} ${PATH}`, async (_seen, request) => {
      if (kind === 'none' || left.count-- <= 0) return undefined;
      if (kind === 'lostAnswer') await rig.serve(request);
      return noAnswer();
    });
    await step(rig);
    await rig.restart();
    await rig.pass(MINUTE);
    left.count = 0;
    return before;
  }
  const property = fc.asyncProperty(
    three(value),
    three(fc.option(value, { nil: undefined, freq: 2 })),
    fault,
    fault,
    async (first, changes, atStart, atEnd) => {
      await setElsewhere(rig, asChange(first));
      await through(atStart, turnOn);
      expect([await stateOf(rig), await policy(rig)]).toEqual([
        'on',
        first.map((one) => (one === 'accept' ? 'filter' : one)),
      ]);
      await setElsewhere(rig, asChange(changes));
      const last = await through(atEnd, turnOff);
      const expected = last.map((one, at) => (one === 'filter' && first[at] === 'accept' ? 'accept' : one));
      expect([await stateOf(rig), await policy(rig)]).toEqual(['off', expected]);
    },
  );
  await fc.assert(property, { seed: 28, numRuns: 30 });
  expect(JSON.stringify(writes().map(({ body }) => body))).not.toMatch(/drop|followers|limited|bots/);
});

test('is not called on while the server cannot be reached, and a start whose answer was lost can be turned off', async () => {
  const rig = await Rig.connected();
  rig.loseAnswer(`PATCH ${PATH}`);
  await turnOn(rig);
  expect(await stored(rig)).toMatchObject({ state: 'starting', problem: { code: 'offline' } });
  await turnOff(rig);
  expect(await policy(rig)).toEqual(USUAL);
});

test.each([
  ['a server with no policy', 'noPolicy', () => on(`ALL ${PATH}`, refusal(404))],
  [
    'a server whose policy is fixed',
    'noPolicy',
    () => on(`ALL ${PATH}`, Object.fromEntries(FIELDS.map((one) => [one, 'accept']))),
  ],
  [
    'a token that may only read it',
    'forbidden',
    () => on(`PATCH ${PATH}`, refusal(403, 'outside the authorized scopes')),
  ],
])('%s refuses it at once, and nothing is left to do', async (_name, code, arrange) => {
  const rig = await Rig.connected();
  arrange();
  expect(await codeFrom(turnOn(rig))).toBe(code);
  seen.length = 0;
  await skip(rig, 2 * DAY);
  expect([await stateOf(rig), seen.filter(({ line }) => line.includes(PATH))]).toEqual(['off', []]);
});

test('waits for a token that can end it, and ends at that sign-in', async () => {
  const scopes = ['read', 'write'];
  const tokens = [
    ...['my-token', 'my-other-token'].map((token) => ({ token, scopes })),
    { token: 'old', scopes: OLD_SCOPES },
  ];
  const rig = await Rig.connected({ mastodon: { tokens: tokens.map((one) => ({ ...one, user: 'me' })) } });
  await turnOn(rig, 1);
  await control(rig, 'POST revoke', { token: 'my-token' });
  await rig.pass(2 * HOUR);
  expect(await stored(rig)).toMatchObject({ state: 'ending', problem: { code: 'signedOut' } });
  await rig.connect('old');
  expect(await stored(rig)).toMatchObject({ state: 'ending', problem: { code: 'forbidden' } });
  await rig.connect('my-other-token');
  expect(await policy(rig)).toEqual(USUAL);
});

test('signing out turns it off first', async () => {
  const rig = await shielded();
  await rig.engine.signOut(rig.connectionId);
  expect([await policy(rig), await stored(rig)]).toEqual([USUAL, undefined]);
});

describe('from a backup', () => {
  /** The same account in a browser that has only the backup. */
  async function inNewProfile(after) {
    const rig = await shielded();
    const text = await (await writeBackup(rig.db, rig.now())).text();
    await Promise.all([...rig.db.objectStoreNames].map((name) => rig.db.clear(name)));
    rig.time += after;
    await rig.restart();
    await restore(rig.db, text, { now: rig.now() });
    await rig.connect();
    return rig;
  }

  test('it goes on, and ends at its time', async () => {
    const rig = await inNewProfile(HOUR);
    expect(await stateOf(rig)).toBe('on');
    await skip(rig, DAY);
    expect(await policy(rig)).toEqual(USUAL);
  });

  test.each([
    [false, USUAL],
    [true, FILTERING],
  ])(
    'after its time it loosens nothing unasked; with keepsFilters %s the policy is %s',
    async (keepsFilters, expected) => {
      const rig = await inNewProfile(30 * DAY);
      await skip(rig, DAY);
      expect([await stateOf(rig), await policy(rig)]).toEqual(['overdue', FILTERING]);
      await turnOff(rig, keepsFilters);
      expect([await stateOf(rig), await policy(rig)]).toEqual(['off', expected]);
    },
  );

  test('one that has been turned off here does not come back', async () => {
    const rig = await shielded();
    const text = await (await writeBackup(rig.db, rig.now())).text();
    await turnOff(rig);
    await restore(rig.db, text, { now: rig.now() });
    expect(await stateOf(rig)).toBe('off');
  });
});
