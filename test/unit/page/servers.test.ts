import { describe, expect, test } from 'vitest';
import { alternate, detect, HERE, link, meta, page, pair } from './markup.ts';

const AT = 'https://oak.example';
const ADA = ['ada@oak.example', 'oak.example'];
const ROOK = ['rook@elm.example', 'elm.example'];
const FAY = ['fay@ash.example', 'ash.example'];
const NOBODY = [null, 'oak.example'];
const resolves = (path) => [{ resolveUrl: AT + path }, 'oak.example'];

/** Each row is a name, a path, the page's body and the wanted author and domain. */
function kind(name, origin, wrap, rows) {
  describe(name, () => {
    test.each(rows)('%s', (_name, path, body, wanted) => {
      expect(pair(detect(origin + path, wrap(body)))).toEqual(wanted);
    });
  });
}

const gts = (href, acct, words = '') =>
  `<article class="status"><header class="status-header"><address><a rel="author nofollow" href="${href}"><span class="displayname">@fay@ash.example</span><span class="username">@${acct}</span></a></address></header><div class="status-body"><div class="content">${words}</div></div></article>`;
kind('GoToSocial', 'https://gts.oak.example', (body) => page(meta('og:site_name', 'oak.example'), body), [
  ['a thread', '/@ada/statuses/01ABC', gts('https://elm.example/@rook', 'rook@elm.example'), ADA],
  ['a profile', '/@ada', '<dl><dd class="username">@ada@oak.example</dd></dl>', ADA],
  ['a profile’s bio', '/@ada', `${gts('/@ada', 'ada')}<section class="about-user">${HERE}</section>`, ADA],
  ['beside a profile', '/@ada', gts('/@ada', 'ada') + HERE, NOBODY],
  ['a local post', '/@bo', gts('https://gts.oak.example/@ada', 'ada', HERE), ADA],
  ['a reply from a split domain', '/@ada', gts('https://web.elm.example/@rook', 'rook@elm.example', HERE), ROOK],
  [
    'an imitation in the text',
    '/@ada',
    gts('https://elm.example/@rook', 'rook@elm.example', gts('/@ada', 'ada', HERE)),
    ROOK,
  ],
]);

const pleroma = (acct, words = '', id = 'N1', after = '') =>
  `<div class="Status"><div class="repeat-info"><a href="/users/bo">Bo</a></div><div class="status-heading"><div class="account-name" title="${acct}"><a href="/users/$X1">${words === 'name' ? HERE : acct}</a></div><a class="timeago" href="/notice/${id}">1h</a></div><div class="StatusContent"><p>${words}</p></div>${after}</div>`;
kind(
  'Pleroma',
  AT,
  (body) => page('', `<noscript>To use Akkoma, enable JavaScript.</noscript><div id="app">${body}</div>`),
  [
    ['a profile', '/users/ada', '', ADA],
    ['a profile’s card', '/users/ada', `<div class="user-profile"><div class="user-card">${HERE}</div></div>`, ADA],
    [
      'another’s card on a profile',
      '/users/ada',
      `<div class="popover"><div class="user-card">${HERE}</div></div>`,
      NOBODY,
    ],
    ['an old profile address', '/ada', '', ADA],
    ['an app page', '/about', pleroma('ada'), NOBODY],
    ['a timeline', '/main/all', pleroma('ada'), NOBODY],
    ['an opaque id', '/users/$X1', '', resolves('/users/$X1')],
    ['an old opaque id', '/users/9qRsT2uVwXy4zAbC6d', '', resolves('/users/9qRsT2uVwXy4zAbC6d')],
    [
      'a remote profile',
      '/users/$X1',
      '<div class="user-profile"><a class="user-screen-name">@rook@elm.example</a></div>',
      ROOK,
    ],
    ['a notice below its parent', '/notice/N2', pleroma('ada') + pleroma('rook@elm.example', '', 'N2'), ROOK],
    ['a notice not yet drawn', '/notice/N2', pleroma('ada'), resolves('/notice/N2')],
    ['an object', '/objects/1-2', '', resolves('/objects/1-2')],
    ['a repeated post', '/main/all', pleroma('ada', HERE), ADA],
    ['an opaque name link', '/main/all', pleroma('rook@elm.example', 'name'), ROOK],
    [
      'a quote',
      '/main/all',
      pleroma('ada', '', 'N1', `<article class="quoted-status">${pleroma('fay@ash.example', HERE)}</article>`),
      FAY,
    ],
  ],
);

const noteHeader = (acct, id) =>
  `<header><a href="/@${acct}">x</a>${id ? `<a href="/notes/${id}">1h</a>` : ''}</header>`;
const note = (acct, id, inner = '') =>
  `<div><div><a href="/@bo">Bo</a> renoted</div><article><div>${noteHeader(acct, id)}<div>${inner}</div></div></article></div>`;
const subNote = (acct, inner = '') => `<div>${noteHeader(acct, 'sub')}<div>${inner}</div></div>`;
const misskeyHead = `<meta name="application-name" content="Misskey"><meta name="misskey:user-username" content="rook">`;
kind('Misskey', AT, (body) => page(misskeyHead, body), [
  ['a profile', '/@rook@elm.example/notes', '', ROOK],
  ['a profile’s header', '/@ada', `<div class="profile"><div class="main">${HERE}</div></div>`, ADA],
  ['a note not yet drawn', '/notes/n1', '', resolves('/notes/n1')],
  ['a note below its parent', '/notes/n1', subNote('ada') + note('rook@elm.example'), ROOK],
  ['another note left on screen', '/notes/n1', note('ada', 'n0'), resolves('/notes/n1')],
  ['a renote', '/', note('ada', 'n1', HERE), ADA],
  ['a quoting note', '/', note('ada', 'n1', HERE + subNote('fay@ash.example')), ADA],
  ['a quoted note', '/', note('ada', 'n1', subNote('fay@ash.example', HERE)), FAY],
  ['a reply', '/notes/n1', note('ada') + subNote('fay@ash.example', HERE), FAY],
]);

test('a copy is resolved at its original, unless the head is stale', () => {
  const html = page(misskeyHead + meta('og:url', `${AT}/notes/n1`) + alternate('https://elm.example/notes/x'));
  expect(pair(detect(`${AT}/notes/n1`, html))).toEqual([{ resolveUrl: 'https://elm.example/notes/x' }, 'elm.example']);
  expect(pair(detect(`${AT}/notes/n2`, html))).toEqual(resolves('/notes/n2'));
});

const person = (acct) => `<a class="person-listing" title="fay@ash.example" href="/u/${acct}"><span>x</span></a>`;
const listing = (inner = '') => `<div class="post-listing">${person('rook@elm.example')}${inner}</div>`;
const comment = (words = '') =>
  `<article class="comment-node" id="comment-7">${person('ada')}<div class="md-div">${words}</div></article>`;
kind('Lemmy', AT, (body) => page('', `<div class="lemmy-site">${body}</div>`), [
  ['a person', '/u/rook@elm.example', '', ROOK],
  ['a community', '/c/ada', listing(), NOBODY],
  ['a remote community', '/c/x@ash.example', listing(), [null, 'ash.example']],
  ['a post', '/post/1', listing() + comment(), ROOK],
  ['a comment', '/comment/7', listing() + comment(), ADA],
  ['a comment under its post', '/post/1/7', listing() + comment(), ADA],
  ['a comment not drawn', '/comment/8', listing() + comment(), resolves('/comment/8')],
  ['a comment’s text', '/post/1', listing() + comment(HERE), ADA],
  ['a community link', '/post/1', listing(link('/c/x@ash.example')), [null, 'ash.example']],
  ['the front page', '/', listing(), NOBODY],
]);

const pie = (acct) =>
  `<span class="render_username"><a class="author_link" rel="author" href="/u/${acct}">Fay</a></span>`;
const pieThread = (words = '') =>
  `<div>${pie('rook@elm.example')}</div><div class="comment" id="comment_7">${pie('ada')}${words}</div>`;
kind('PieFed', AT, (body) => page('', body), [
  ['a person', '/u/ada', pieThread(), ADA],
  ['a community', '/c/x@ash.example', pieThread(), [null, 'ash.example']],
  ['a post', '/post/1', pieThread(), ROOK],
  ['a post by its slug', '/c/x@ash.example/p/1/title', pieThread(), ROOK],
  ['a comment', '/post/1/comment/7', pieThread(), ADA],
  ['a comment’s text', '/post/1', pieThread(HERE), ADA],
  ['unknown containers', '/post/1', `<div>${pie('rook@elm.example')}</div><div>${pie('ada')}${HERE}</div>`, NOBODY],
]);

const photo = (acct, words = '') =>
  `<div class="card"><a href="/bo">@bo</a><p class="username"><a href="https://web.elm.example/x"> ${acct} </a></p>${words}</div>`;
kind('Pixelfed', AT, (body) => page(meta('og:site_name', 'Pixelfed'), body), [
  ...['/ada', '/@ada', '/users/ada', '/p/ada/1'].map((path) => [path, path, '', ADA]),
  ['an app page', '/discover', '', NOBODY],
  ['the timeline', '/i/web', photo('ada'), NOBODY],
  ['a nameless profile', '/i/web/profile/1', photo('ada'), resolves('/i/web/profile/1')],
  ['a nameless post', '/i/web/post/1', photo('rook@elm.example'), ROOK],
  ['a post’s text', '/i/web', photo('ada') + photo('rook@elm.example', HERE), ROOK],
]);

kind('PeerTube', AT, (body) => page(meta('og:platform', 'PeerTube'), body), [
  ...['/a/ada/videos', '/accounts/ada', '/c/ada', '/video-channels/ada', '/@ada'].map((path) => [path, path, '', ADA]),
  ['a remote account', '/a/rook@elm.example', '', ROOK],
  ...['/w/abc', '/videos/watch/abc'].map((path) => [path, path, '', resolves(path)]),
  ['a list', '/videos/trending', '', NOBODY],
  ['a comment', '/w/abc', `<my-video-comment><a href="/a/rook@elm.example">x</a>${HERE}</my-video-comment>`, ROOK],
]);

const card = (inner) => `<div aria-roledescription="status-card">${inner}</div>`;
const elkBoost =
  '<div><div class="status-boosted"></div><a href="/oak.example/@bo"></a><a href="/oak.example/@bo">Bo</a></div>';
kind('Elk, self-hosted', 'https://client.example', (body) => page(meta('og:site_name', 'Elk'), body), [
  ['a local profile', '/oak.example/@ada', '', ADA],
  ['a remote post', '/oak.example/@rook@elm.example/1', '', ROOK],
  ['the home timeline', '/home', card('<a href="/oak.example/@ada">x</a>'), [null, null]],
  ['a boost', '/home', card(`${elkBoost}<a href="/oak.example/@ada">x</a>${HERE}`), ADA],
  [
    'a reply',
    '/home',
    card(`<a href="/oak.example/@bo/1">re</a><a href="/oak.example/@ada/2"><time></time></a>${HERE}`),
    ADA,
  ],
  ['a boost of a hidden post', '/home', card(elkBoost + HERE), [null, null]],
]);

const toot = (title, id, words = '') =>
  `<article class="status" data-state-post-id="oak.example/${id}"><span class="meta-name"><a class="name-text" href="https://oak.example/@x" title="${title}">x</a></span><div class="content">${words}</div></article>`;
kind(
  'Phanpy, self-hosted',
  'https://client.example',
  (body) => page('<link rel="me" href="https://ash.example/@fay">', body),
  [
    ['the timeline', '/#/', toot('Ada (@ada)', 1), [null, null]],
    ['a post below its parent', '/#/oak.example/s/12', toot('Ada (@ada)', 112) + toot('rook@elm.example', 12), ROOK],
    ['a post not yet drawn', '/#/oak.example/s/12', '', [null, null]],
    ['an account not yet drawn', '/#/oak.example/a/12', toot('Ada (@ada)', 12), [null, null]],
    ['a local post', '/#/', toot('Ada (@ada)', 1, HERE), ADA],
    ['a name that imitates a handle', '/#/', toot('x (fay@ash.example) (rook@elm.example)', 1, HERE), ROOK],
    [
      'a post wrapped in a link',
      '/#/',
      `<a href="#/oak.example/s/1"><object>${toot('rook@elm.example', 1, HERE)}</object></a>`,
      ROOK,
    ],
  ],
);

const thread = (name, words) =>
  `<div data-pressable-container><a href="/@bo">reposted</a><a href="/@${name}/post/C1"><time></time></a>${words}</div>`;
kind('Threads', 'https://www.threads.com', (body) => page('', body), [
  ['a post', '/@ada/post/C0', thread('rook', ''), ['ada@threads.net', 'threads.net']],
  ['a reply', '/@ada/post/C0', thread('rook', HERE), ['rook@threads.net', 'threads.net']],
]);

const skeet = (inner) => `<div data-testid="postThreadItem-by-rook.sky.example">${inner}</div>`;
kind('Bluesky', 'https://bsky.app', (body) => page('', body), [
  ['a reply', '/profile/ada.sky.example/post/1', skeet(HERE), ['rook.sky.example@bsky.brid.gy', 'bsky.brid.gy']],
  ['a quote', '/profile/ada.sky.example/post/1', skeet(`<div role="link">${HERE}</div>`), [null, 'bsky.brid.gy']],
]);
