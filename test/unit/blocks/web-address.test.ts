import { expect, test } from 'vitest';
import { shortAddress } from '../../../lib/blocks/web-address.ts';

const LONG = 'x'.repeat(100);

test.each([
  ['https://a.example/post?id=1#top', 'https://a.example/post?id=1#top'],
  [`https://a.example/post?id=1#${LONG}`, 'https://a.example/post?id=1'],
  [`https://a.example/post?id=${LONG}#top`, 'https://a.example/post'],
  [`https://a.example/${LONG}?id=1`, 'https://a.example/'],
  [`https://${LONG}.example/post`, ''],
  [`data:text/plain,${LONG}`, ''],
])('a long address loses whole parts, and never names another page: %s', (address, short) => {
  expect(shortAddress(address, 50)).toBe(short);
});
