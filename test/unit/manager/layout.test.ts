import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ACTIONS_WIDTH,
  layOut,
  linesFor,
  rowHeightFor,
  SELECT_WIDTH,
} from '../../../entrypoints/options/list/layout.ts';

const SERVER_COLUMNS = [100, undefined, undefined, 116];
const layoutAt = (width, nameWidth, detailWidths = SERVER_COLUMNS) =>
  layOut({ width, nameWidth, detailWidths, hasActions: true });

test('a long name takes room from the text columns, and wraps only when they have no more to give', () => {
  expect(layoutAt(1100, 380)).toEqual({ isStacked: false, nameWidth: 400, lineWidth: 380 });
  const tight = layoutAt(1100, 600);
  expect([100, 600, 2500].map((width) => linesFor(width, tight))).toEqual([1, 2, 3]);
});

test('with no text column, the name has all that is left', () => {
  expect(layoutAt(916, 100, [116])).toMatchObject({ isStacked: false, nameWidth: undefined });
});

test('a note that does not fit goes under the name, and leaves the other columns as they are', () => {
  expect(layoutAt(901, 200, [140, 164, undefined, 116])).toMatchObject({ isStacked: false, foldsText: true });
});

test('at a phone’s width the details go under the name, and a list with none stays short', () => {
  expect(layoutAt(358, 100, [116]).isStacked).toBe(true);
  expect(rowHeightFor(1, layoutAt(358, 100, []))).toBe(52);
});

test('the columns never add up to more than the table', async () => {
  const details = fc.array(fc.option(fc.integer({ min: 100, max: 204 }), { nil: undefined }), { maxLength: 4 });
  await fc.assert(
    fc.property(fc.integer({ min: 288, max: 1200 }), fc.nat(2500), details, (width, name, widths) => {
      const { isStacked, foldsText, nameWidth = 100 } = layoutAt(width, name, widths);
      const taken = isStacked ? 0 : widths.reduce((sum, one = foldsText ? 0 : 100) => sum + one, 0);
      expect(SELECT_WIDTH + nameWidth + taken + ACTIONS_WIDTH).toBeLessThanOrEqual(width);
    }),
  );
});
