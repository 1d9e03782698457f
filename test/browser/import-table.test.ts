import { expect, test } from 'vitest';
import {
  accessibilityViolations,
  launchChromium,
  numbered,
  scenarioWith,
  screenshots,
  until,
  waitForText,
} from './support/index.ts';
import { finished, reviewFile, reviewRows } from './support/lists.ts';
import { dialogOf, tabTo } from './support/manager.ts';
import { useStage } from './support/stage.ts';

const stage = useStage(() => launchChromium());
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

test.each([
  ['counted', 200, 'Counting members’ follows is done.'],
  ['uncountable', 403, 'Other members’ follows are unknown'],
])('15 rows and Send are in view, and no severity is clipped: %s', async (name, status, notice) => {
  const page = await stage.start('#/import', ['admin-token'], { scenario: SCENARIO });
  if (status !== 200) await stage.demo.fault({ type: 'status', status, path: '/api/v1/admin/measures' });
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
  const page = await stage.start('#/import', ['user-token']);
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

test('an import can be made and undone with the keyboard alone', async () => {
  const page = await stage.start('#/import', ['user-token']);
  const press = async (name, key = 'Enter') => {
    await tabTo(page, name);
    await page.keyboard.press(key);
  };
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  await press('A file', 'ArrowRight');
  await tabTo(page, 'Text of the list');
  await page.keyboard.sendCharacter([...numbered(40), 'friendly.example'].join('\n'));
  await press('Read the list');
  await expect.poll(focused).toBe('What should this list block?');
  await press('Review');
  await expect.poll(focused).toBe('Review for member@home.example');
  await press('Send spam0.example', 'Space');
  await page.keyboard.press('End');
  await expect.poll(focused).toBe('Send friendly.example');
  await page.keyboard.press('Space');
  await waitForText(page, '40 to block');
  await until('the ticks to settle', () => page.$('button.primary[aria-disabled="false"]'));
  await press('Send 40 changes');
  await dialogOf(page);
  await press('Accept and send');
  await finished(page, 1);
  await expect.poll(focused).toContain('40 domains');
  expect(await stage.demo.domains('domainBlocks')).toEqual([...numbered(40).slice(1), 'friendly.example'].sort());
  await press('Undo');
  await finished(page, 2);
  expect(await stage.demo.domains('domainBlocks')).toEqual([]);
});
