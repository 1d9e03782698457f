import { expect, test, vi } from 'vitest';
import outcomes from '../../lib/locales/en/outcomes.json';
import { undoneLines } from '../../lib/ui/notice/loss-lines.ts';

vi.mock('../../lib/browser.ts', () => ({
  browser: { i18n: { getMessage: (key) => ({ language: 'en', ...outcomes })[key] } },
}));

test.each([
  [{ following: 1, followers: 0 }, 'Before the block you followed pal@far.example. You can follow them again.'],
  [{ following: 0, followers: 0, requested: 1 }, 'The block withdrew your request to follow them. You can ask again.'],
])('an undo tells a follow from a request: %j', (loss, line) => {
  const lostFollows = [{ id: '1', handle: 'pal@far.example' }];
  expect(undoneLines({ loss, lostFollows }, { program: 'gotosocial' })[0]).toBe(line);
});
