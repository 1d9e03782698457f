import { afterEach, expect, test, vi } from 'vitest';
import { batched, deferring } from '../../../entrypoints/background/batching.ts';

afterEach(() => vi.useRealTimers());

test('changes are handed over with no timer, and those that come meanwhile go together', async () => {
  vi.useFakeTimers();
  const heard = [];
  const first = Promise.withResolvers();
  const second = Promise.withResolvers();
  const tell = batched((items) => (heard.push(items) === 1 ? first.promise : Promise.resolve(second.resolve())));
  tell('queue');
  tell('list');
  await Promise.resolve();
  expect(heard).toEqual([['queue', 'list']]);
  tell('a');
  tell('b');
  first.resolve();
  await second.promise;
  expect([heard[1], vi.getTimerCount()]).toEqual([['a', 'b'], 0]);
});

test('what can wait is handed over in time, or ahead of the next thing that cannot', () => {
  vi.useFakeTimers();
  const heard = [];
  const tell = deferring(400, (item) => heard.push(item));
  tell('row 1', true);
  vi.advanceTimersByTime(399);
  tell('row 2', true);
  expect(heard).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(heard.splice(0)).toEqual(['row 1', 'row 2']);

  tell('row 3', true);
  tell('click');
  expect(heard.splice(0)).toEqual(['row 3', 'click']);
  tell('row 4', true);
  vi.runAllTimers();
  expect(heard).toEqual(['row 4']);
});
