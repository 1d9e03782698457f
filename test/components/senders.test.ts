import { expect, test } from 'vitest';
import { contactOf } from '../../lib/features/mentions/contacts.ts';
import { reviewSenders } from '../../lib/features/senders/responses.ts';
import { whySpared } from '../../lib/features/senders/rows.ts';
import { findThreads } from '../../lib/features/senders/threads.ts';
import { wordMatcher, wordsOf } from '../../lib/features/senders/words.ts';

const post = (id, more = {}) => ({
  id,
  author: { id: 'them' },
  warning: '',
  html: '',
  media: [],
  pollOptions: [],
  ...more,
});

test.each([
  ['ass', '<p>A class act</p>', false],
  ['ass', '<p>You <b>ASS</b>!</p>', true],
  ['cheat', 'cheating', false],
  ['cheat*', 'cheating', true],
  ['gate', '#MarrowGate', false],
  ['#marrowgate', '<a class="mention hashtag" href="/t">#<span>MarrowGate</span></a>', true],
  ['troll', '<a class="mention" href="/t">@<span>troll</span></a> stop it', false],
  ['fraud', '𝐟𝐫𝐚𝐮𝐝', true],
  ['fraud', 'fr\u200báud', true],
  ['nobody, go  away', 'Go<br>away', true],
  ['a.b (c', 'axb (c', false],
  ['バカ', 'お前はバカだ', true],
  ['カキ', 'ガキ', false],
  ['bot', 'お前はbotだ', true],
  ['дурак', 'дураки', false],
  ['🤡', 'you🤡', true],
])('the word %s in %s: %s', (typed, html, expected) => {
  expect(wordMatcher(typed).test(wordsOf(post('1', { html })))).toBe(expected);
});

test('words are found in a warning, a poll and a picture’s description, and commas alone narrow nothing', () => {
  const words = wordsOf(post('1', { warning: 'one', pollOptions: ['two'], media: [{ description: 'three' }] }));
  expect(['one', 'two', 'three'].map((word) => wordMatcher(word).test(words))).toEqual([true, true, true]);
  expect(wordMatcher(' , *')).toBeUndefined();
});

test.each([
  ['mention', { replyTo: { id: '9', accountId: 'me' } }, 'reply'],
  ['mention', { replyTo: { id: '9', accountId: 'other' } }, 'sideReply'],
  ['mention', { visibility: 'direct', replyTo: { id: '9', accountId: 'me' } }, 'private'],
  ['quote', { visibility: 'direct' }, 'private'],
  ['quote', {}, 'quote'],
  ['reblog', { author: { id: 'me' } }, 'boost'],
  ['pleroma:emoji_reaction', { author: { id: 'me' } }, 'misc'],
  ['poll', {}, undefined],
  ['admin.report', {}, undefined],
])('a notification of type %s with %j is a %s', (type, more, expected) => {
  expect(contactOf({ id: '1', type, from: { id: 'them' }, post: post('1', more) }, 'me')?.type).toBe(expected);
});

test('threads are joined through a fetched post, and a circle of quotes ends', () => {
  const sendersOf = (...posts) => posts.map((one) => ({ contacts: [{ post: one }] }));
  const answer = (id, to) => post(id, { replyTo: { id: to, accountId: 'me' } });
  const senders = sendersOf(answer('2', '1'), answer('3', '2'), answer('5', '4'), answer('6', '4'));
  expect(findThreads(senders, []).list).toMatchObject([{ id: '1', authorId: 'me', senders: 2 }, { id: '4' }]);
  expect(findThreads(senders, [answer('4', '3')]).list).toMatchObject([{ id: '1', senders: 4 }]);
  const circle = sendersOf(post('1', { quotes: { id: '2' } }), post('2', { quotes: { id: '1' } }));
  expect(findThreads(circle, []).list).toMatchObject([{ senders: 2 }]);
});

const row = (id, relationship, more = {}) => ({
  profile: { id, handle: `${id}@x.example` },
  contacts: [],
  relationship,
  ...more,
});
const tie = (following, followers) => ({ isFollowed: following > 0, loss: { following, followers } });

test('Select all takes strangers and followers, and nobody who is followed, may be, or is protected', () => {
  const rows = [
    row('a', tie(0, 0)),
    row('b', tie(0, 1)),
    row('c', tie(1, 0)),
    row('d', null),
    row('e'),
    row('f', tie(0, 0), { isNeverBlock: true }),
  ];
  expect(rows.map(whySpared)).toEqual([undefined, undefined, 'followed', 'unknown', 'unknown', 'neverBlock']);
});

test('a request consents to just the loss that its row showed, and names its account by id', () => {
  const namesake = row('twin', tie(0, 0), { profile: { id: 'twin', handle: 'a@x.example' } });
  const rows = [row('a', tie(0, 0)), namesake, row('b', tie(0, 1)), row('c', null), row('d', tie(0, 0))];
  const { requests } = reviewSenders('block', rows, { neverBlock: ['d@x.example'] });
  expect(
    requests.map(({ remoteId, consent, ignoresNeverBlock }) => [remoteId, consent?.loss, ignoresNeverBlock]),
  ).toEqual([
    ['a', undefined, undefined],
    ['twin', undefined, undefined],
    ['b', { following: 0, followers: 1 }, undefined],
    ['c', undefined, undefined],
    ['d', undefined, true],
  ]);
});
