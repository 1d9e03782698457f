import { expect, test } from 'vitest';
import { alternate, detect, HERE, link, meta, page, pair } from './markup.ts';

const AT = 'https://www.blog.example/essay';
const ADA = 'ada@oak.example';
const creator = (handle) => meta('fediverse:creator', handle);
const rel = (token, href) => `<a rel="noopener ${token}" href="${href}">x</a>`;
const ld = (value) => `<script type="application/ld+json">${JSON.stringify(value)}</script>`;
const card = (href) => `<span class="p-author h-card"><a class="u-url" href="${href}">x</a></span>`;
const [ada, rook] = ['https://oak.example/@ada', 'https://elm.example/@rook'];

test.each([
  ['a creator, before all else', creator(ADA) + alternate('/?p=1'), rel('author', rook), ADA],
  ['a creator, repeated', `${creator(ADA)}<meta name="fediverse:creator" content="@Ada@oak.example">`, '', ADA],
  ['two creators', creator(ADA) + creator('rook@elm.example'), rel('me', ada), null],
  ['a creator that is no handle', creator('@ada'), rel('me', rook), 'rook@elm.example'],
  ['an alternate link', alternate('/?p=1'), rel('author', rook), { resolveUrl: 'https://www.blog.example/?p=1' }],
  ['an author, before the owner', '', rel('me', rook) + rel('author', ada), ADA],
  ['an author page on the site', '', rel('author', '/@bo') + rel('me', ada), ADA],
  ['two authors', '', rel('author', ada) + rel('author', rook) + rel('me', ada), null],
  ['an h-card', '', `<div class="h-entry">${card(ada)}<div class="h-cite">${card(rook)}</div></div>`, ADA],
  [
    'only a commenter',
    '',
    `<div class="h-entry"><div class="p-comment">${card(rook)}${rel('me', rook)}</div></div>`,
    null,
  ],
  ['a list of entries', '', `<div class="h-entry">${card(ada)}</div><div class="h-entry">${card('/bo')}</div>`, null],
  [
    'a native account among others',
    ld({
      author: {
        sameAs: ['https://threads.net/@a', 'https://bsky.app/profile/a.example', ada, 'https://tiktok.com/@a'],
      },
    }),
    '',
    ADA,
  ],
  [
    'only a bridged account',
    ld([{ author: [{ sameAs: 'https://bsky.app/profile/a.example' }] }]),
    '',
    'a.example@bsky.brid.gy',
  ],
  [
    'a graph',
    ld({ '@graph': [{ author: { '@id': '#a' } }, { '@id': '#a', sameAs: [ada] }, { '@id': '#b', sameAs: [rook] }] }),
    '',
    ADA,
  ],
  ['two JSON-LD authors', ld({ author: [{ url: ada }, { url: 'https://threads.net/@a' }] }), '', null],
  ['a publisher', ld({ publisher: { sameAs: [rook] } }), '', null],
  [
    'JSON-LD comments',
    ld([{ comment: { author: { url: rook } } }, { '@type': 'Comment', author: { url: rook } }]),
    '',
    null,
  ],
  ['malformed JSON-LD', '<script type="application/ld+json">{"author":</script>', rel('me', ada), ADA],
  ['huge JSON-LD', ld({ author: { url: rook }, filler: 'x'.repeat(2_000_000) }), rel('me', ada), ADA],
  [
    'deep JSON-LD',
    `<script type="application/ld+json">${'['.repeat(50_000)}${']'.repeat(50_000)}</script>`,
    rel('me', ada),
    ADA,
  ],
  ['an owner in the head', `<link rel="ME" href="${ada}">`, rel('me', 'https://forum.example/u/bo'), ADA],
  ['two owners', '', rel('me', ada) + rel('me', rook), null],
  [
    'other handles',
    meta('twitter:creator', '@ada') + meta('profile:username', 'ada'),
    rel('me', 'mailto:ada@oak.example'),
    null,
  ],
  ['a heading about Mastodon', creator(ADA), '<h2 id="mastodon">Mastodon</h2>', ADA],
  [
    'a comment that imitates an app',
    creator(ADA),
    '<div class="comment-content"><div id="mastodon" class="app-holder lemmy-site"></div></div>',
    ADA,
  ],
  ['clobbered members', creator(ADA), '<img name="querySelectorAll"><form name="querySelector"></form>', ADA],
])('a page with %s', (_name, head, body, author) => {
  expect(pair(detect(AT, page(head, body)))).toEqual([author, 'blog.example']);
});

test('a credited account’s server is a separate choice', () => {
  const wanted = { author: ADA, domain: 'blog.example', place: 'site', creditedDomain: 'oak.example' };
  expect(detect(AT, page(creator(ADA)))).toEqual(wanted);
  expect(detect(AT, page(creator('ada@blog.example'))).creditedDomain).toBeUndefined();
});

test('a profile-like address needs a sign of the software', () => {
  expect(pair(detect('https://shop.example/@ada', page('')))).toEqual([null, 'shop.example']);
});

const embed = (words) =>
  `<blockquote class="mastodon-embed" data-embed-url="https://web.elm.example/@rook/1/embed">${words}${HERE}</blockquote>`;
test.each([
  ['the article', `<div class="h-entry">${HERE}</div>`, [ADA, 'blog.example']],
  [
    'a form that shadows DOM members',
    '<form id="here"><input name="closest"><input name="matches"></form>',
    [null, 'blog.example'],
  ],
  ['a comment', `<div class="h-cite">${card(rook)}${HERE}</div>`, ['rook@elm.example', 'blog.example']],
  ['a comment with no account', `<ol><li class="comment">${HERE}</li></ol>`, [null, 'blog.example']],
  ['an embed', embed('Post by @rook@elm.example '), ['rook@elm.example', 'elm.example']],
  ['an embed whose text names another', embed('@fay@ash.example '), ['rook@web.elm.example', 'web.elm.example']],
  [
    'an older embed',
    `<iframe id="here" class="mastodon-embed" src="${rook}/1/embed"></iframe>`,
    ['rook@elm.example', 'elm.example'],
  ],
  ['a link to an account', link(rook), ['rook@elm.example', 'elm.example']],
  ['a link to a false friend', link('https://medium.com/@rook'), [ADA, 'medium.com']],
  ['a link within the site', link('/post/2'), [ADA, 'blog.example']],
])('a right-click on %s', (_name, body, wanted) => {
  expect(pair(detect(AT, page(creator(ADA), body)))).toEqual(wanted);
});

const essay = (inner) => `<article><h1>Title</h1>${inner}</article>`;
test.each([
  ['its heading', '<article><header><h1 id="here">Title</h1></header></article>', ADA],
  ['its text', essay(`<div class="prose"><p>${HERE}</p></div>`), ADA],
  ['its picture', essay('<figure><img id="here" class="img-responsive"></figure>'), ADA],
  ['a marked body with no article', `<div class="entry-content"><div>${HERE}</div></div>`, ADA],
  ['text beside the heading', `<div><h1>Title</h1><p>${HERE}</p></div>`, ADA],
  ['text on a page whose classes mention comments', `<div class="comments-open">${essay(`<p>${HERE}</p>`)}</div>`, ADA],
  ['an unknown box after it', `${essay('')}<div class="x7"><p>${HERE}</p></div>`, null],
  ['an unknown box beside the heading', `<main><h1>Title</h1><div class="x7"><p>${HERE}</p></div></main>`, null],
  ['an unknown box beside a marked body', essay(`<div class="e-content"></div><div>${HERE}</div>`), null],
  ['a box that links to someone else', essay(`<div><a href="${rook}">Rook</a><p>${HERE}</p></div>`), null],
  ['replies within it', essay(`<section id="replies"><p>${HERE}</p></section>`), null],
  ['a comment widget', essay('<fedi-comments id="here"></fedi-comments>'), null],
  ['an article within it', essay(`<article>${HERE}</article>`), null],
  ['another article', `${essay('')}<article>${HERE}</article>`, null],
  ['a quotation', essay(`<blockquote>${HERE}</blockquote>`), null],
  ['a sidebar', `<main><h1>Title</h1><aside>${HERE}</aside></main>`, null],
  ['a dialog within it', essay(`<dialog open>${HERE}</dialog>`), null],
])('only an article’s own words are its author’s: %s', (_name, body, author) => {
  expect(pair(detect(AT, page(creator(ADA), body)))).toEqual([author, 'blog.example']);
});

const named = (name) => `<meta name="author" content="${name}">`;
test.each([
  ['no writer', '', '', false],
  ['the owner, by first name', named('Ada Oak'), '', false],
  ['the site itself', named('The Bugle') + meta('og:site_name', 'The Bugle'), '', false],
  ['only an address', meta('article:author', 'https://www.blog.example/staff/7'), '', false],
  ['a commenter', '', '<div id="comments"><span class="author">Rook Elm</span></div>', false],
  ['a writer in whose byline it stands', named('A. N. Other'), `<p class="byline">${rel('me', ada)}</p>`, false],
  ['another writer in its head', named('Rook Elm'), '', true],
  ['a writer whose name only begins alike', named('Adam Elm'), '', true],
  ['another writer in JSON-LD', ld({ author: { name: 'Rook Elm' } }), '', true],
  ['another writer in a byline', '', '<p class="byline">By <a href="/staff/rook">Rook Elm</a></p>', true],
  ['a second writer', ld({ author: [{ name: 'Ada Oak' }, { name: 'Rook Elm' }] }), '', true],
  ['a forum’s program', '<meta name="generator" content="Discourse 3.5">', '', true],
  ['a forum’s thread', ld({ '@type': 'DiscussionForumPosting' }), '', true],
])('a rel=me on a page that names %s', (_name, head, body, isSiteAccount) => {
  const html = (words) => page(head, `<article><h1>Title</h1><p>${words}</p></article>${body}${rel('me', ada)}`);
  const found = detect(AT, html(''));
  expect([found.author, found.isSiteAccount ?? false]).toEqual([ADA, isSiteAccount]);
  expect(detect(AT, html(HERE)).author).toBe(isSiteAccount ? null : ADA);
});

test('an account that a page credits is its author, whatever the writer is called', () => {
  expect(detect(AT, page(creator(ADA) + named('Rook Elm'), rel('me', ada))).isSiteAccount).toBeUndefined();
});
