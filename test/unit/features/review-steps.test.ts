import { beforeEach, expect, test } from 'vitest';
import { STAGE_SIZE } from '../../../lib/store/bulk-jobs.ts';
import { connectionOf, sendMessage } from './support.ts';

const { WorkerReview } = await import('../../../lib/features/review/remote.ts');
const { prepare, sendReview } = await import('../../../lib/features/review/steps.ts');

const OPTIONS = { connection: connectionOf('me'), kind: 'domain', source: 'a list', neverBlock: [] };
const names = (count) => Array.from({ length: count }, (_, n) => `d${n}.example`);
const sent = () => sendMessage.mock.calls.map(([message]) => message);

function answer(replies) {
  sendMessage.mockImplementation(async ({ type, payload }) => replies[type]?.(payload) ?? { ok: true, value: null });
}

async function prepared(targets) {
  const list = { entries: targets.map((target, line) => ({ target, line })), problems: [], unread: [] };
  const begin = async () => new WorkerReview(list, OPTIONS, { existing: [], waiting: 0 });
  return (await Array.fromAsync(prepare(OPTIONS, begin))).at(-1);
}

const ticked = ({ review }) =>
  review.view({ filter: 'all', search: '', limit: 9 }).rows.map((row) => [row.target, row.ticked]);

beforeEach(() => void sendMessage.mockReset());

test('a review syncs first, and leaves unticked the row that would end a follow', async () => {
  answer({ 'follows.survey': () => ({ ok: true, value: [[1, { following: 1, followers: 0 }]] }) });
  expect(Object.fromEntries(ticked(await prepared(names(2))))).toEqual({ 'd0.example': true, 'd1.example': false });
  expect(sent().map(({ type }) => type)).toEqual(['connection.sync', 'follows.survey']);
});

test('where follows cannot be read, it says so and ticks nothing', async () => {
  answer({ 'follows.survey': () => ({ ok: false, problem: { code: 'offline' } }) });
  const ready = await prepared(names(1));
  expect([ready.surveyProblem.code, ticked(ready)]).toEqual(['offline', [['d0.example', false]]]);
});

test.each([1, STAGE_SIZE, STAGE_SIZE + 1, 2 * STAGE_SIZE])(
  '%i rows are sent once each, the last with the batch',
  async (count) => {
    answer({
      'follows.survey': () => ({ ok: true, value: [] }),
      'queue.stage': ({ stage, requests }) => ({
        ok: true,
        value: { ...stage, position: stage.position + requests.length },
      }),
      'queue.submit': () => ({ ok: true, value: 'batch' }),
    });
    const { review } = await prepared(names(count));
    expect(await sendReview(review, OPTIONS, review.snapshot().revision)).toBe('batch');
    const targets = sent().flatMap(({ payload }) => payload.requests?.map(({ target }) => target) ?? []);
    expect(targets.sort()).toEqual(names(count).sort());
    const { type, payload } = sent().at(-1);
    expect([type, payload.origin, (payload.stage?.position ?? 0) + payload.requests.length]).toEqual([
      'queue.submit',
      'import',
      count,
    ]);
    expect(payload.requests.length).toBeGreaterThan(0);
  },
);
