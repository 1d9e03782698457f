import { expect, test } from 'vitest';
import { canEdit, canSet } from '../../../lib/api/abilities.ts';
import { ALL_SERVERS, recognise, SERVERS, serverOf } from '../../../lib/api/servers.ts';
import { KINDS } from '../../../lib/blocks/model.ts';
import { costsFollows, KIND_RULES, ownRefusal } from '../../../lib/kinds/index.ts';

test.each([
  ['account', {}, undefined, true],
  ['domain', {}, undefined, true],
  ['domain', {}, {}, false],
  ['serverDomain', { severity: 'silence' }, undefined, false],
  ['serverDomain', { severity: 'suspend' }, { severity: 'silence' }, true],
  ['serverDomain', { severity: 'suspend' }, { severity: 'suspend' }, false],
  ['emailDomain', {}, undefined, false],
  ['canonicalEmail', {}, undefined, false],
])('a block of kind %s with %j, over %j, can end follows: %s', (kind, fields, present, expected) => {
  expect(costsFollows(kind, fields, present)).toBe(expected);
});

test('only the kinds that reach accounts or posts refuse the user’s own server, by either of its names', () => {
  const connection = { handle: 'me@home.example', baseUrl: 'https://web.home.example' };
  const refusing = (target) => KINDS.filter((kind) => ownRefusal(connection, kind, target));
  expect(['me@home.example', 'home.example', 'web.home.example', 'you@home.example'].map(refusing)).toEqual([
    ['account', 'mute'],
    ['domain', 'link', 'serverDomain'],
    ['domain', 'link', 'serverDomain'],
    [],
  ]);
});

test('no two kinds are exported under one name', () => {
  expect(new Set(KINDS.map((kind) => KIND_RULES[kind].fileName)).size).toBe(KINDS.length);
});

test('a stored mark finds its own row of the server table again', () => {
  expect(ALL_SERVERS.map(({ mark }) => serverOf(mark))).toEqual(ALL_SERVERS);
});

test('a mark stored without a program finds the row that it stood for', () => {
  const marks = [
    ['mastodon', false],
    ['mastodon', true],
    ['appnet', false],
  ];
  expect(marks.map(([service, suspendOnly]) => serverOf({ service, suspendOnly }))).toEqual([
    SERVERS.mastodon,
    SERVERS.oldGoToSocial,
    SERVERS.appnet,
  ]);
});

test.each([
  [{ build: 'https://github.com/mastodon/mastodon 4.3.23' }, 'mastodon'],
  [{ build: ' 2.7.2 (compatible; Unheard Of 1.0)' }, 'other'],
  [{ build: 'https://github.com/mastodon/mastodon 4.1.25' }, 'mastodon41'],
  [{ build: 'https://github.com/mastodon/mastodon 4.2.10' }, 'mastodon42'],
  [{ build: 'https://github.com/glitch-soc/mastodon 4.10.0-alpha.1+glitch' }, 'mastodon'],
  [{ build: ' 2.7.2 (compatible; Akkoma 3.13.2)' }, 'akkoma'],
  [{ build: ' 2.7.2 (compatible; Pleroma 2.7.0)' }, 'pleroma'],
  [{ build: ' 2.8.0 (compatible; Friendica 2024.08)' }, 'friendica'],
  [{ build: ' 3.0.0 (compatible; Sharkey 2025.4.4; like Akkoma)' }, 'sharkey'],
  [{ build: 'https://github.com/fedify-dev/hollo 0.9.13' }, 'hollo'],
  [{ build: ' 3.5.3 (compatible; Pixelfed 0.12.4)' }, 'pixelfed'],
  [{ build: ' 0.17.3+git-6f4cb2f' }, 'oldGoToSocial'],
  [{ build: 'https://codeberg.org/superseriousbusiness/gotosocial 0.20.0' }, 'goToSocial'],
  [{ build: ' 3.5.3', namesAccountDomain: true }, 'goToSocial'],
  [{ build: ' 3.5.3', hasBlockWithoutSeverity: true }, 'goToSocial'],
])('a server that shows %j is taken for %s', (signs, name) => {
  expect(recognise(signs)).toBe(SERVERS[name]);
});

test('a server that only suspends is asked for no limit, and for an edit only if it has one', () => {
  const abilities = ({ mark }) => [
    canSet(mark, 'serverDomain', { severity: 'suspend' }),
    canSet(mark, 'serverDomain'),
    canSet(mark, 'domain'),
    canEdit(mark, 'serverDomain'),
  ];
  expect(abilities(SERVERS.oldGoToSocial)).toEqual([true, false, true, false]);
  expect(abilities(SERVERS.goToSocial)).toEqual([true, false, true, true]);
  expect(abilities(SERVERS.mastodon)).toEqual([true, true, true, true]);
});
