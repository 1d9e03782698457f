import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_COMMENT } from '../../../lib/blocks/report.ts';
import { withQuotes } from '../../../lib/features/reports/quotes.ts';
import { codeFrom } from '../api/network.ts';
import { add, writes } from '../engine/support.ts';
import { attacked, control, record, saveOnly, TROLL } from './support.ts';

const REPORT = { category: 'other', ruleIds: [], postIds: ['901', '902'], comment: 'Every day', forward: false };

async function saved() {
  const rig = await attacked();
  await saveOnly(rig);
  const { connectionId, accountId } = await record(rig);
  return { rig, person: { connectionId, accountId } };
}

test('a report needs no block, is kept as it left, and is not sent twice', async () => {
  const { rig, person } = await saved();
  await rig.engine.sendReport({ ...REPORT, ...person });
  const sentAt = rig.now();
  expect((await record(rig)).reports).toEqual([{ ...REPORT, rules: [], sentAt, isConfirmed: true }]);
  expect(await codeFrom(rig.engine.sendReport({ ...REPORT, ...person }))).toBe('reportedAlready');
  expect(writes().map(({ body }) => body.status_ids)).toEqual([['901', '902']]);
  await rig.engine.sendReport({ ...REPORT, ...person, after: sentAt });
  expect((await record(rig)).reports).toHaveLength(2);
});

test('one whose answer was lost is kept as unconfirmed', async () => {
  const { rig, person } = await saved();
  rig.loseAnswer('POST /api/v1/reports');
  expect(await codeFrom(rig.engine.sendReport({ ...REPORT, ...person }))).toBe('offline');
  expect((await record(rig)).reports.map(({ isConfirmed }) => isConfirmed)).toEqual([undefined]);
});

test('one that follows a block is kept too, even with saving turned off', async () => {
  const rig = await attacked();
  await rig.engine.saveSettings(() => ({ skipsEvidence: true }));
  const { id: actionId } = await rig.action(await rig.submit('account', [add(TROLL)]));
  await rig.engine.sendReport({ ...REPORT, actionId });
  expect(await record(rig)).toMatchObject({ handle: TROLL, counts: {}, reports: [REPORT] });
});

test.each([
  ['deletes one', 'DELETE posts/902', undefined, ['902']],
  ['blocks the user', 'POST blocks', { by: TROLL, target: 'me' }, ['901', '902']],
])('when the author %s, the report is refused, and the posts at fault are found', async (_what, route, body, gone) => {
  const { rig, person } = await saved();
  await control(rig, route, body);
  expect(await codeFrom(rig.engine.sendReport({ ...REPORT, ...person }))).toBe('notFound');
  expect([(await record(rig)).reports, await rig.engine.findGonePosts(person, REPORT.postIds)]).toEqual([[], gone]);
});

test('short posts are quoted whole, with their times, and long ones share the room that is left', () => {
  const posts = [
    { id: '1', createdAt: Date.UTC(2030, 0, 2, 3, 4), text: 'Short\nand rude' },
    { id: '2', text: '🍅'.repeat(5000) },
  ];
  const { text, quoted } = withQuotes('Mine', 'Gone:', posts);
  expect(text).toMatch(/^Mine\n\nGone:\n2030-01-02 03:04 UTC: “Short and rude”\n“(🍅)+…”$/u);
  expect([quoted, Array.from(text).length]).toEqual([2, MAX_COMMENT]);
});

test('quotes never pass the limit, split a character or shorten the user’s words', async () => {
  const words = (maxLength) => fc.string({ unit: 'binary', maxLength, size: 'max' });
  const posts = fc.array(fc.record({ id: fc.constant('1'), text: words(300) }), { maxLength: 30, size: 'max' });
  await fc.assert(
    fc.property(words(MAX_COMMENT), posts, (comment, some) => {
      const { text, quoted } = withQuotes(comment, 'Gone:', some);
      expect(Array.from(text).length).toBeLessThanOrEqual(MAX_COMMENT);
      expect([text.startsWith(comment.trimEnd()), text.isWellFormed(), text === comment]).toEqual([
        true,
        true,
        quoted === 0,
      ]);
    }),
    { seed: 1, numRuns: 100 },
  );
});
