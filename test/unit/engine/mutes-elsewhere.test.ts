import { describe, expect, test } from 'vitest';
import { spansOn } from '../../../lib/ui/mute-spans.ts';
import { lines, on, refusal } from '../api/network.ts';
import { standIn } from './stand-ins.ts';
import { add, domains, HOUR, MINUTE, Rig, update, writes } from './support.ts';

const TROLL = 'troll@noisy.example';
const muteFor = (rig, time) => rig.submit('mute', [add(TROLL, { endsAt: time && rig.now() + time })]);
const endOf = async (rig) => (await rig.db.get('blocks', [rig.connectionId, 'mute', TROLL]))?.fields.endsAt;
const sync = (rig) => rig.engine.sync(rig.connectionId, 'quick', 'mute');
const related = (id, muting = true) => ({ id, muting, blocking: false, following: false, followed_by: false });

/** Answers as the mock does, without a word of when a mute ends. */
function hideEnds(rig) {
  const strip = async (_seen, request) =>
    JSON.parse(await (await rig.serve(request)).text(), (key, value) =>
      key.endsWith('expires_at') ? undefined : value,
    );
  for (const route of ['GET /api/v1/mutes', 'GET /api/v1/accounts/relationships', 'POST /api/v1/accounts/*/mute'])
    on(route, strip);
}

test.each([
  ['akkoma', '0 1 24 168 720'],
  ['pleroma', '0 1 24 168 720'],
  ['hollo', '0 1 24'],
  ['sharkey', '0'],
  ['pixelfed', '0'],
  ['friendica', '0'],
])('%s is offered only the spans that it can keep, and is sent no other', async (program, spans) => {
  const rig = await standIn(program);
  expect(spansOn([await rig.db.get('connections', rig.connectionId)]).join(' ')).toBe(spans);
  const isKept = spans.includes('168');
  const outcomes = await rig.outcomes(await muteFor(rig, 168 * HOUR));
  expect([outcomes, writes().length]).toEqual(isKept ? [['done'], 1] : [['failed muteTooLong'], 0]);
});

test.each([
  ['hollo', 24 * HOUR, { duration: 86_399, notifications: true }],
  ['akkoma', 168 * HOUR, { expires_in: 604_800, notifications: true }],
])('%s is asked for the span in its own way, and the end that it hides is remembered', async (program, span, body) => {
  const rig = await standIn(program);
  hideEnds(rig);
  const endsAt = rig.now() + span;
  await muteFor(rig, span);
  expect(writes()[0].body).toEqual(body);
  await rig.restart();
  await sync(rig);
  await rig.engine.checkBlock(rig.list('mute'), TROLL);
  expect(await endOf(rig)).toBe(endsAt);
});

test.each(['hollo', 'akkoma'])('on %s, a mute from another app is not said to be for good', async (program) => {
  const rig = await standIn(program);
  hideEnds(rig);
  const { id } = await (await rig.elsewhere(`GET /api/v1/accounts/lookup?acct=${TROLL}`)).json();
  await rig.elsewhere(`POST /api/v1/accounts/${id}/mute`, { duration: 600 });
  await sync(rig);
  expect([await rig.cached('mute'), await endOf(rig)]).toEqual([[TROLL], undefined]);
});

test('on Hollo, which denies a timed mute and lists it for ever, it stands until its end and no longer', async () => {
  const rig = await standIn('hollo');
  let listed = [];
  on('GET /api/v1/mutes', () => listed);
  on('GET /api/v1/accounts/relationships', ({ url }) =>
    url.searchParams.getAll('id[]').map((id) => related(id, false)),
  );
  on('POST /api/v1/accounts/*/mute', ({ url }) => {
    listed = [{ id: url.pathname.split('/').at(-2), acct: TROLL }];
    return related(listed[0].id, false);
  });
  const endsAt = rig.now() + HOUR;
  expect(await rig.outcomes(await muteFor(rig, HOUR))).toEqual(['done']);
  await rig.pass(50 * MINUTE);
  await rig.engine.checkBlock(rig.list('mute'), TROLL);
  expect(await endOf(rig)).toBe(endsAt);
  await rig.pass(30 * MINUTE);
  expect(await rig.cached('mute')).toEqual([]);
});

test.each(['akkoma', 'pleroma'])('on %s, muting again for good still shows the end that will come', async (program) => {
  const rig = await standIn(program);
  await muteFor(rig, HOUR);
  const first = await endOf(rig);
  await rig.submit('mute', [update(TROLL, { endsAt: 0 })]);
  expect(first).toBeGreaterThan(rig.now());
  expect(await endOf(rig)).toBe(first);
});

describe('with no Link header', () => {
  test('Hollo’s mutes are all read, but for those that have ended', async () => {
    const accounts = domains(250).map((host, n) => ({ id: String(9000 - n), acct: `pest@${host}` }));
    const isOver = (id) => id <= 8921 && id > 8830;
    const rig = await standIn('hollo', {}, () => {
      on('GET /api/v1/mutes', ({ url }) =>
        accounts.filter(({ id }) => id <= (url.searchParams.get('max_id') ?? '9999')).slice(0, 80),
      );
      on('GET /api/v1/accounts/relationships', ({ url }) =>
        url.searchParams.getAll('id[]').map((id) => related(id, !isOver(id))),
      );
    });
    expect(await rig.cached('mute')).toHaveLength(250 - 91);
  });

  test('Sharkey’s are all read, with their ends', async () => {
    const expiresAt = '2031-01-01T00:00:00.000Z';
    const rows = domains(250).map((host, n) => ({
      id: `m${n}`,
      expiresAt,
      mutee: { id: `u${n}`, username: 'pest', host },
    }));
    const rig = await standIn('sharkey', {}, () =>
      on('POST /api/mute/list', ({ body }) =>
        rows.slice(rows.findIndex(({ id }) => id === body.untilId) + 1).slice(0, body.limit),
      ),
    );
    const cached = (await rig.db.getAll('blocks')).filter(({ kind }) => kind === 'mute');
    expect(cached.map(({ fields }) => fields.endsAt)).toEqual(Array(250).fill(Date.parse(expiresAt)));
  });
});

test('Sharkey’s limit on mutes holds up no block', async () => {
  const rig = await standIn('sharkey');
  on('POST /api/v1/accounts/*/mute', () => new Response('', { status: 429, headers: { 'Retry-After': '3000' } }));
  const batchId = await muteFor(rig, 0);
  expect((await rig.action(batchId)).problem.retryAt).toBeGreaterThan(rig.now() + 45 * MINUTE);
  expect(await rig.outcomes(await rig.submit('account', [add(TROLL)]))).toEqual(['done']);
});

test('where the relationship has a mute’s end, as from Mastodon 4.6, the list is not read for it', async () => {
  const rig = await Rig.connected();
  on('GET /api/v1/mutes', refusal(500));
  await muteFor(rig, HOUR);
  expect(Math.abs((await endOf(rig)) - rig.now() - HOUR)).toBeLessThan(2000);
  expect(lines().filter((line) => line.includes('/mutes'))).toEqual([]);
});
