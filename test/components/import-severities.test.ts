import { expect, test } from 'vitest';
import {
  choose,
  click,
  counted,
  fill,
  find,
  finished,
  inspect,
  reviewFile,
  reviewRows,
  scenarioWith,
  sendChanges,
  server,
  start,
  waitForText,
} from './support/index.ts';

const csv = (...rows) => ['#domain,#severity,#reject_media,#reject_reports,#public_comment', ...rows].join('\n');
const SCENARIO = scenarioWith({
  follows: [{ from: 'admin', to: 'friend@friendly.example' }],
  serverDomainBlocks: [{ domain: 'mild.example', severity: 'silence' }],
});

async function setSeverity(severity, rows?) {
  if (rows) await click(rows, { role: 'radio' });
  await choose('Send as', severity);
  await click('Apply');
}

test('rows are filtered by severity and given another, which the next import remembers', async () => {
  await start('#/import', ['admin-token']);
  const list = csv(
    'a.example,suspend,,,',
    'b.example,suspend,,,',
    'friendly.example,suspend,,,',
    'c.example,silence,,,',
  );
  await reviewFile(list);
  await counted();
  await choose('Severity', 'Suspend');
  await expect.poll(async () => Object.keys(reviewRows())).toEqual(['a.example', 'b.example', 'friendly.example']);
  await fill('Search', 'a.ex');
  await expect.poll(async () => Object.keys(reviewRows())).toEqual(['a.example']);
  await click('Set severity', { role: 'button' });
  inspect('review-set-severity');
  await setSeverity('Limit', 'The 1 ticked row shown');
  await waitForText('No rows here');
  await fill('Search', '');
  await click('friendly.example', { role: 'button' });
  inspect('review-row-severity');
  await setSeverity('Limit');
  await sendChanges(4);
  await waitForText('1 domain will be suspended');
  await click('Accept and send');
  await finished(1);
  const suspended = (await server.rows()).filter(({ severity }) => severity === 'suspend');
  expect(suspended).toMatchObject([{ domain: 'b.example' }]);

  await reviewFile(list);
  await waitForText('Nothing to send');
  expect(reviewRows()['a.example']).toBe('[ ] Unchanged: Limit | You chose Limit; the list says Suspend');
});

test('limits that are raised to suspensions have their follows counted', async () => {
  await start('#/import', ['admin-token'], { scenario: SCENARIO });
  await reviewFile(csv('a.example,silence,,,', 'friendly.example,silence,,,'));
  await find('Send 2 changes');
  expect((await server.log()).filter(({ path }) => /measures|follow/.test(path))).toEqual([]);
  await click('Set severity', { role: 'button' });
  await setSeverity('Suspend', 'All 2 rows shown, ticked or not');
  await counted();
  expect(reviewRows()).toEqual({
    'a.example': '[x] New: Suspend | You chose Suspend; the list says Limit',
    'friendly.example': expect.stringMatching(
      /^\[ \] New: Suspend \| Ends members’ follows: they follow 2.*you follow 1/,
    ),
  });
});
