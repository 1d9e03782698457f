import { expect, test } from 'vitest';
import { compare } from '../shared/replay/compare.ts';
import { Excuses } from '../shared/replay/excuses.ts';

const answer = (body, headers = {}, status = 200) => ({ status, headers, answer: body });
const resetAt = (time) => answer({}, { 'x-ratelimit-reset': `2030-01-01T${time}Z` });

test.each([
  [answer({ a: 1 }), answer({ b: 1 }, {}, 404), ['status']],
  [answer([{ a: 1, b: null }]), answer([{ a: '1', c: 2 }]), ['body[].a', 'body[].b', 'body[].c']],
  [answer([1]), answer([1, 2]), ['body']],
  [answer([], { link: 'next' }), answer([]), ['link']],
  [answer({ created_at: '2030-01-01' }), answer({ created_at: '2031-02-02' }), []],
  [answer({ created_at: '2030-01-01' }), answer({ created_at: 20300101 }), ['body.created_at']],
  [resetAt('00:05:00.123456'), resetAt('00:05:00.654321'), []],
  [resetAt('00:05:00.123456'), resetAt('00:10:00.123456'), ['x-ratelimit-reset']],
])('the replay finds the places at which two answers differ (%#)', (recorded, actual, places) => {
  expect(compare(recorded, actual).map(({ place }) => place)).toEqual(places);
});

test('a known difference excuses only what it names, and what never occurs is reported', () => {
  const excuses = new Excuses([
    { reason: 'status', statuses: { crash: 422, mended: 400 } },
    { reason: 'place', answers: ['about'], places: ['body.version', 'body.icon'] },
    { reason: 'field', fields: ['avatar'] },
  ]);
  const reason = (name, place, actual) => excuses.find(name, { place, recorded: null, actual })?.reason;
  expect([reason('crash', 'status', 422), reason('crash', 'status', 200)]).toEqual(['status', undefined]);
  expect([reason('about', 'body.version', '5'), reason('other', 'body.version', '5')]).toEqual(['place', undefined]);
  expect([reason('any', 'body[].avatar', 'a'), reason('any', 'body[].avatar', undefined)]).toEqual([
    'field',
    undefined,
  ]);
  expect(excuses.unused()).toEqual(['mended', 'body.icon']);
});
