import { expect, test } from 'vitest';
import { detectAddress } from '../../../lib/page/address.ts';
import { detect, page, pair } from './markup.ts';

test.each([
  ['https://www.threads.com/@Ada.b/post/C1', 'ada.b@threads.net', 'threads.net'],
  ['https://threads.net/@ada', 'ada@threads.net', 'threads.net'],
  ['https://www.threads.net/search', null, 'threads.net'],
  ['https://flipboard.com/@ada', 'ada@flipboard.com', 'flipboard.com'],
  ['https://flipboard.com/@ada/mag-1', { resolveUrl: 'https://flipboard.com/@ada/mag-1' }, 'flipboard.com'],
  ['https://bsky.app/profile/ada.sky.example/post/1', 'ada.sky.example@bsky.brid.gy', 'bsky.brid.gy'],
  ['https://bsky.app/profile/did:plc:abc', null, 'bsky.brid.gy'],
  ['https://bsky.app/profile/bsky.brid.gy', null, 'bsky.brid.gy'],
  ['https://bsky.app/profile/ada.oak.example.ap.brid.gy', null, null],
  ['https://bsky.app/profile/blog.example.web.brid.gy', 'blog.example@web.brid.gy', 'web.brid.gy'],
  ['https://alpha.app.net/Ada/post/1', 'ada@app.net', null],
  ['https://alpha.app.net/ada', 'ada@app.net', null],
  ['https://alpha.app.net/hashtags/x', null, null],
  ['https://posts.app.net/1', { resolveUrl: 'https://posts.app.net/1' }, null],
  ['https://elk.zone/oak.example/@ada/1', 'ada@oak.example', 'oak.example'],
  ['https://elk.zone/@ada', null, null],
  ['https://phanpy.social/#/oak.example/s/1', null, null],
  ['https://www.youtube.com/@ada', null, 'youtube.com'],
  ['https://ada.substack.com/@ada', null, 'ada.substack.com'],
  ['https://www.reddit.com/u/ada', null, 'reddit.com'],
  ['https://packages.example/@scope/pkg', null, 'packages.example'],
  ['https://maps.example/@52.5,13.4,12z', null, 'maps.example'],
  ['https://www.Bücher.example./x', null, 'xn--bcher-kva.example'],
  ['http://127.0.0.1:8080/', null, null],
  ['file:///@ada', null, null],
  ['mailto:ada@oak.example', null, null],
  ['not an address', null, null],
])('%s means the same as a link and as a page', (url, author, domain) => {
  expect(pair(detectAddress(url))).toEqual([author, domain]);
  expect(pair(detect(url, page('')))).toEqual([author, domain]);
});

test.each(['/@ada', '/deck/@ada/1', '/@ada/1/embed', '/@ada/statuses/01A', '/users/ada/statuses/1'])(
  'the host of a link to %s is only a guess at the domain',
  (path) => {
    const wanted = { author: 'ada@oak.example', domain: 'oak.example', place: 'fediverse', domainIsGuess: true };
    expect(detectAddress(`https://oak.example${path}`)).toEqual(wanted);
  },
);

test.each(['/@rook@elm.example/1', '/u/rook@elm.example', '/a/rook@elm.example/videos'])('%s is a copy', (path) => {
  const wanted = { author: 'rook@elm.example', domain: 'elm.example', place: 'fediverse' };
  expect(detectAddress(`https://oak.example${path}`)).toEqual(wanted);
});

test.each(['/u/ada', '/users/ada', '/post/1', '/comment/1', '/notes/9abcdefghi', '/statuses/1', '/w/a1', '/p/ada/1'])(
  'the server decides what %s is',
  (path) => {
    const resolveUrl = `https://oak.example${path}`;
    expect(detectAddress(resolveUrl)).toMatchObject({
      author: { resolveUrl },
      domain: 'oak.example',
      domainIsGuess: true,
    });
  },
);

test('a community has a domain and no author', () => {
  expect(pair(detectAddress('https://oak.example/c/x@elm.example'))).toEqual([null, 'elm.example']);
});

test('credentials in an address go no further', () => {
  expect(detectAddress('https://me:pw@oak.example/post/1').author).toEqual({
    resolveUrl: 'https://oak.example/post/1',
  });
});
