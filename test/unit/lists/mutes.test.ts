import { expect, test } from 'vitest';
import { writeList } from '../../../lib/lists/write.ts';
import { parse, withoutLines } from './support.ts';

const HEADER = 'Account address,Hide notifications';

test('a row has its setting only where the file gives one', () => {
  const list = parse(`${HEADER}\n@A@x.example,TRUE\nb@x.example,false\nc@x.example,\nd@x.example\ne@x.example,maybe`);
  expect(list).toMatchObject({ format: 'mastodon-mutes-csv', targets: 'handles', onlyAs: 'mute' });
  expect(withoutLines(list)).toEqual([
    { target: 'a@x.example', hideNotifications: true },
    { target: 'b@x.example', hideNotifications: false },
    ...['c', 'd', 'e'].map((name) => ({ target: `${name}@x.example` })),
  ]);
  expect(list.problems).toMatchObject([{ line: 6, kept: true, reason: expect.stringContaining('“maybe”') }]);
});

test.each([
  `${HEADER}\na@x.example`,
  'Hide notifications;Account address\nfalse;a@x.example',
  '| Account address | Hide notifications |\n| --- | --- |\n| a@x.example | true |',
  '[{"account":"a@x.example","hide_notifications":true}]',
  `Account address,Comment\nb@x.example,rude\n${HEADER}\na@x.example,true`,
  `b@x.example\n${HEADER}\na@x.example,true`,
])('mutes can be imported as nothing else, however they are written: %j', (text) => {
  expect(parse(text).onlyAs).toBe('mute');
});

test('an ordinary list of handles is not tied to a kind', () => {
  expect(parse('Account address\na@x.example').onlyAs).toBeUndefined();
});

test('an export leaves out mutes that have ended, counts the timed ones, and reads back', () => {
  const mute = (name, endsAt, hideNotifications) => ({
    target: `${name}@x.example`,
    fields: { endsAt, hideNotifications },
  });
  const file = writeList('mute', [mute('a', 0, true), mute('b', 2000, false), mute('over', 1000, true)], 1000);
  expect(file).toMatchObject({ name: 'muted_accounts.csv', rows: 2, losses: { timed: 1 } });
  expect(file.text).toBe(`${HEADER}\na@x.example,true\nb@x.example,false\n`);
  expect(parse(file.text).entries.map(({ hideNotifications }) => hideNotifications)).toEqual([true, false]);
});
