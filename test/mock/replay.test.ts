import { expect, test } from 'vitest';
import { compare } from '../shared/replay/compare.ts';
import { Excuses } from '../shared/replay/excuses.ts';
import { cutDown } from '../shared/replay/recording.ts';

const answer = (body, headers = {}, status = 200) => ({ status, headers, answer: body });
const resetAt = (time) => answer({}, { 'x-ratelimit-reset': `2030-01-01T${time}Z` });

test.each([
  [answer({ a: 1 }), answer({ b: 1 }, {}, 404), ['status']],
  [answer([{ a: 1, b: null }]), answer([{ a: '1', c: 2 }]), ['body[].a', 'body[].b', 'body[].c']],
  [answer([1]), answer([1, 2]), ['body']],
  [answer([], { link: 'next' }), answer([]), ['link']],
  [answer({ created_at: '2030-01-01' }), answer({ created_at: '2031-02-02' }), []],
  [answer({ created_at: '2030-01-01' }), answer({ created_at: 20300101 }), ['body.created_at']],
  [answer({ expires_at: '2030-01-01T00:00:00Z' }), answer({ expires_at: '2030-01-01T00:00:40Z' }), []],
  [answer({ expires_at: '2030-01-01T00:00:00Z' }), answer({ expires_at: '2030-01-01T00:02:00Z' }), ['body.expires_at']],
  [answer({ expires_at: '2030-01-01T00:00:00Z' }), answer({ expires_at: null }), ['body.expires_at']],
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

test('a known difference with ids excuses only those entities', () => {
  const excuses = new Excuses([{ reason: 'one', answers: ['posts'], places: ['body[].text'], ids: ['1', '3'] }]);
  const posts = (text) => answer(['1', '2'].map((id) => ({ id, text })));
  const reasons = compare(posts('a'), posts('b')).map((difference) => excuses.find('posts', difference)?.reason);
  expect([reasons, excuses.unused()]).toEqual([['one', undefined], ['3']]);
});

test('an absent field is excused only if the mock leaves it out, and a field with ids only in those entities', () => {
  const excuses = new Excuses([
    { reason: 'absent', absent: ['quote', 'pinned'] },
    { reason: 'field', fields: ['uri'], ids: ['1', '3'] },
  ]);
  const reason = (place, actual, id?) => excuses.find('any', { place, recorded: 'x', actual, id })?.reason;
  expect([reason('body.quote', undefined), reason('body.quote', null)]).toEqual(['absent', undefined]);
  expect([reason('body.uri', 'y', '1'), reason('body.uri', 'y', '2')]).toEqual(['field', undefined]);
  expect(excuses.unused()).toEqual(['pinned', '3']);
});

test('cutting an answer down drops fields, and keeps an item that the recording lacks', () => {
  expect(cutDown([{ a: [{ b: 1 }], c: 2 }], [{ a: [] }])).toEqual([{ a: [{ b: 1 }] }]);
});
