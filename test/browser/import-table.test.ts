import { expect, test } from 'vitest';
import { accessibilityViolations, click, fill, find, screenshots, waitForText } from './support/index.ts';
import {
  counted,
  finished,
  numbered,
  onServer,
  reviewFile,
  reviewRows,
  scenarioWith,
  sendChanges,
} from './support/lists.ts';
import { choose, dialogOf, tabTo, useManager } from './support/manager.ts';

const world = useManager();
const csv = (...rows) => ['#domain,#severity,#reject_media,#reject_reports,#public_comment', ...rows].join('\n');
const ESSAY = `${'Harassment, spam and ban evasion. '.repeat(12)}The end.`;
const MIXED = csv(
  `essay.example,suspend,false,false,"${ESSAY}"`,
  'friendly.example,suspend,false,false,spam',
  'mild.example,suspend,true,true,',
  'a-very-long-subdomain.of-a-very-long-name.example,silence,true,true,"bots, scraping"',
  'x.essay.example,silence,false,false,',
  'co.uk,silence,true,false,',
  ...numbered(1100).map((domain, at) => `${domain},${at < 20 ? 'suspend' : 'silence'},false,false,spam`),
);
const SCENARIO = scenarioWith({
  follows: [{ from: 'admin', to: 'friend@friendly.example' }],
  serverDomainBlocks: [{ domain: 'mild.example', severity: 'silence' }],
});

function layoutOf(page) {
  return page.evaluate(() => {
    const box = (selector) => document.querySelector(selector).getBoundingClientRect();
    const all = (selector) => [...document.querySelectorAll(selector)];
    const [top, bottom] = [box('.review thead th').bottom, Math.min(box('.table-frame').bottom, innerHeight)];
    const rows = all('.review tbody tr[aria-rowindex]').map((row) => row.getBoundingClientRect());
    const overflows = (element) => element.scrollWidth > element.clientWidth;
    return {
      wholeRows: rows.filter((row) => row.top >= top - 0.5 && row.bottom <= bottom).length,
      rowHeights: [...new Set(rows.map(({ height }) => height))],
      isSendInView: scrollY === 0 && box('.review .primary').bottom <= innerHeight,
      tooWide: all('html, .table-frame, .review-severity, .review td:has(.chip)').filter(overflows).length,
    };
  });
}

async function look(page, name) {
  await screenshots(page, `review-${name}`);
  expect(await accessibilityViolations(page)).toEqual([]);
}

async function setSeverity(page, severity, rows?) {
  if (rows) await click(await dialogOf(page), rows, 'radio');
  await choose(await dialogOf(page), 'Send as', severity);
  await click(page, 'Apply');
}

test.each([
  ['counted', 200, 'Counting members’ follows is done.'],
  ['uncountable', 403, 'Other members’ follows are unknown'],
])('15 rows and Send are in view, and no severity is clipped: %s', async (name, status, notice) => {
  const page = await world.start('#/import', ['admin-token'], { scenario: SCENARIO });
  if (status !== 200) await world.control('faults', { type: 'status', status, path: '/api/v1/admin/measures' });
  await reviewFile(page, MIXED);
  await waitForText(page, notice);
  await look(page, `${name}-wide`);
  const wide = await layoutOf(page);
  expect(wide).toMatchObject({ rowHeights: [30], isSendInView: true, tooWide: 0 });
  expect(wide.wholeRows).toBeGreaterThanOrEqual(15);
  expect((await reviewRows(page))['mild.example']).toContain('Limit → Suspend + Reject media + Reject reports');

  await page.setViewport({ width: 390, height: 844 });
  await expect.poll(() => layoutOf(page)).toMatchObject({ rowHeights: [72], tooWide: 0 });
  await page.$eval('.review', (review) => review.scrollIntoView());
  await look(page, `${name}-narrow`);
});

test('a long comment is read in full by keyboard, and a kind without severity shows none', async () => {
  const page = await world.start('#/import', ['user-token']);
  await reviewFile(page, csv(`essay.example,suspend,true,true,"${ESSAY}"`));
  const headers = await page.$$eval('.review th', (cells) => cells.map(({ textContent }) => textContent));
  expect(headers).toEqual(['Send', 'Domain', 'Status', 'Comment', 'Warning']);
  await tabTo(page, 'essay.example');
  await page.keyboard.press('Enter');
  const facts = await (await dialogOf(page)).$eval('dl', (list) => [
    list.textContent,
    list.scrollHeight - list.clientHeight,
  ]);
  expect(facts).toEqual([`StatusNewComment${ESSAY}Line2`, 0]);
  await look(page, 'row');
  await page.keyboard.press('Escape');
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe('essay.example');
});

test('rows are filtered by severity and given another, which the next import remembers', async () => {
  const page = await world.start('#/import', ['admin-token']);
  const list = csv(
    'a.example,suspend,,,',
    'b.example,suspend,,,',
    'friendly.example,suspend,,,',
    'c.example,silence,,,',
  );
  await reviewFile(page, list);
  await counted(page);
  await choose(page, 'Severity', 'Suspend');
  await expect
    .poll(async () => Object.keys(await reviewRows(page)))
    .toEqual(['a.example', 'b.example', 'friendly.example']);
  await fill(page, 'Search', 'a.ex');
  await expect.poll(async () => Object.keys(await reviewRows(page))).toEqual(['a.example']);
  await click(page, 'Set severity', 'button');
  await look(page, 'set-severity');
  await setSeverity(page, 'Limit', 'The 1 ticked row shown');
  await waitForText(page, 'No rows here');
  await fill(page, 'Search', '');
  await click(page, 'friendly.example', 'button');
  await look(page, 'row-severity');
  await setSeverity(page, 'Limit');
  await sendChanges(page, 4);
  await waitForText(page, '1 domain will be suspended');
  await click(page, 'Accept and send');
  await finished(page, 1);
  const suspended = (await onServer(world)).filter(({ severity }) => severity === 'suspend');
  expect(suspended).toMatchObject([{ domain: 'b.example' }]);

  await reviewFile(page, list);
  await waitForText(page, 'Nothing to send');
  expect((await reviewRows(page))['a.example']).toBe('[ ] Unchanged: Limit | You chose Limit; the list says Suspend');
});

test('limits that are raised to suspensions have their follows counted', async () => {
  const page = await world.start('#/import', ['admin-token'], { scenario: SCENARIO });
  await reviewFile(page, csv('a.example,silence,,,', 'friendly.example,silence,,,'));
  await find(page, 'Send 2 changes');
  expect((await world.control('log')).filter(({ path }) => /measures|follow/.test(path))).toEqual([]);
  await click(page, 'Set severity', 'button');
  await setSeverity(page, 'Suspend', 'All 2 rows shown, ticked or not');
  await counted(page);
  expect(await reviewRows(page)).toEqual({
    'a.example': '[x] New: Suspend | You chose Suspend; the list says Limit',
    'friendly.example': expect.stringMatching(
      /^\[ \] New: Suspend \| Ends members’ follows: they follow 2.*you follow 1/,
    ),
  });
});
