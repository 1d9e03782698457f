import { describe, expect, test } from 'vitest';
import { readPage } from '../../../lib/page/detect.ts';
import {
  alternate,
  detect,
  HERE,
  link,
  mastodon,
  meta,
  nameLink,
  page,
  pair,
  parse,
  quote,
  state,
  status,
} from './markup.ts';

const AT = 'https://toot.oak.example';
const ADA = ['ada@oak.example', 'oak.example'];
const ROOK = ['rook@elm.example', 'elm.example'];
const FAY = ['fay@ash.example', 'ash.example'];
const NOBODY = [null, 'oak.example'];
const opened = (acct, href) =>
  `<div class="detailed-status">${nameLink(acct, { className: 'detailed-status__display-name', href })}</div>`;
const staleHead = meta('og:url', `${AT}/@old`) + meta('profile:username', 'old@oak.example') + alternate('/users/old');

describe('addresses', () => {
  test.each([
    ...['', '/', '/with_replies', '/media', '/featured', '/tagged/x', '/followers', '/following'].map((tail) => [
      `/@Ada${tail}`,
      ADA,
    ]),
    ...['', '/embed', '/reblogs', '/favourites', '/quotes'].map((tail) => [`/@rook@elm.example/17${tail}`, ROOK]),
    ['/deck/@ada', ADA],
    ['/web/%40rook%40elm.example', ROOK],
    ['/users/ada', ADA],
    ['/users/ada/statuses/17', ADA],
    ['/@uta@bücher.example', ['uta@xn--bcher-kva.example', 'xn--bcher-kva.example']],
    ['/@1234@handle.invalid', [null, null]],
    ['/ap/users/17', [{ resolveUrl: `${AT}/ap/users/17` }, 'oak.example']],
    ['/accounts/17', [{ resolveUrl: `${AT}/accounts/17` }, 'oak.example']],
    ['/statuses/17', [{ resolveUrl: `${AT}/statuses/17` }, 'oak.example']],
    ...['/', '/home', '/public/local', '/tags/ada', '/about', '/%E0%A4%A'].map((path) => [path, NOBODY]),
  ])('%s', (path, wanted) => {
    const html = mastodon(status('first@post.example'), state('oak.example') + staleHead);
    expect(pair(detect(AT + path, html))).toEqual(wanted);
  });

  test('an address with no name is answered by the opened post or the profile header', () => {
    expect(pair(detect(`${AT}/statuses/17`, mastodon(status('ada') + opened('rook@elm.example'))))).toEqual(ROOK);
    const header =
      '<div class="account__header__tabs__name"><h1><small><span>@rook@elm.example</span></small></h1></div>';
    expect(pair(detect(`${AT}/accounts/17`, mastodon(header + status('ada'))))).toEqual(ROOK);
  });

  test('the redirect page stands for the original', () => {
    const to = (href) => detect(`${AT}/redirect/statuses/17`, page(`<link rel="canonical" href="${href}">`));
    expect(pair(to('https://elm.example/@rook/5'))).toEqual(ROOK);
    expect(pair(to('https://elm.example/x/5'))).toEqual([{ resolveUrl: 'https://elm.example/x/5' }, 'elm.example']);
  });
});

describe('handle domain', () => {
  test('comes from the head only while that is current', () => {
    const head = meta('og:url', `${AT}/@ada`) + meta('profile:username', 'ada@oak.example');
    expect(detect(`${AT}/@ada`, mastodon('', head))).toEqual({ author: ADA[0], domain: ADA[1], place: 'fediverse' });
    expect(detect(`${AT}/@bo`, mastodon('', head))).toMatchObject({
      author: 'bo@toot.oak.example',
      domainIsGuess: true,
    });
  });

  test('comes from an opened local post', () => {
    expect(pair(detect(`${AT}/@ada/1`, mastodon(opened('ada@oak.example', '/@ada'), '')))).toEqual(ADA);
  });

  test('is read on an embed, and survives broken state', () => {
    expect(pair(detect(`${AT}/@ada/1/embed`, page(state('oak.example'), '<div id="mastodon-status"></div>')))).toEqual(
      ADA,
    );
    expect(detect(`${AT}/@ada`, mastodon('', '<script id="initial-state">{"meta":</script>')).domain).toBe(
      'toot.oak.example',
    );
  });

  test('is all that is taken from the state', () => {
    expect(JSON.stringify(readPage(parse(mastodon(status('ada'))), `${AT}/@ada`))).not.toContain('secret');
  });
});

describe('right-click', () => {
  const boost = (words) =>
    `<div class="status__prepend">${nameLink('fay@ash.example', { className: 'status__display-name muted' })}${words}</div>`;
  const redesign = (acct, inner) =>
    `<article data-id="1"><header><a data-hover-card-account="1" href="/@${acct}"></a><a data-hover-card-account="1" href="/@${acct}">x</a></header><div>${inner}</div></article>`;
  const liked = (...accts) =>
    `<div class="notification-group"><div class="notification-group__main__header"><div class="notification-group__main__header__label">${accts.map((acct) => `<a href="/@${acct}">x</a>`).join('')}${HERE}</div></div><div class="notification-group__embedded-status">@ada</div></div>`;
  const rook = (words, options) => status('rook@elm.example', words, options);

  test.each([
    ['a local post', status('ada', HERE), ADA],
    ['a name that imitates a handle', rook(HERE, { name: '@fay@ash.example' }), ROOK],
    ['a boosted post', rook(HERE, { before: boost('') }), ROOK],
    ['the word "boosted"', rook('', { before: boost(HERE) }), [null, 'oak.example']],
    [
      'the booster’s link',
      rook('', { before: `<div class="status__prepend">${link('/@fay@ash.example')}</div>` }),
      FAY,
    ],
    ['a quoting post', rook(HERE, { after: quote(status('fay@ash.example')) }), ROOK],
    ['a quoted post', rook('', { after: quote(status('fay@ash.example', HERE)) }), FAY],
    [
      'a quote that failed',
      rook('', { after: `<div class="status__quote status__quote--error">${HERE}</div>` }),
      NOBODY,
    ],
    ['beside a mention', rook(`<a class="mention" href="/@fay@ash.example">@fay</a>${HERE}`), ROOK],
    ['a mention', rook(link('/@fay@ash.example')), FAY],
    ['a hashtag', rook(`<a class="mention hashtag" href="https://far.example/tags/x">${HERE}</a>`), ROOK],
    ['an attachment', rook('', { after: link('https://files.oak.example/a.png') }), ROOK],
    ['a link to a site', rook(link('https://www.news.example/x')), [ROOK[0], 'news.example']],
    [
      'a link card’s credit',
      rook('', { after: `<div class="more-from-author">${HERE}<a href="/@fay@ash.example">Fay</a></div>` }),
      ROOK,
    ],
    ['text that imitates a post', rook(status('fay@ash.example', HERE)), ROOK],
    [
      'a post scrolled out of view',
      `<article data-id="1"><div class="status__wrapper"><span>Rook</span>${HERE}</div></article>${rook('')}`,
      NOBODY,
    ],
    ['a mention notification', `<div class="notification-ungrouped">${HERE}${rook('')}</div>`, ROOK],
    ['a like', liked('rook@elm.example'), ROOK],
    ['a like by several', liked('rook@elm.example', 'fay@ash.example'), NOBODY],
    ['an invalidated account', status('9@handle.invalid', HERE), NOBODY],
    [
      'glitch-soc',
      rook(HERE, { href: 'https://web.elm.example/@rook', wrapper: 'data-status-by="@rook@elm.example"' }),
      ROOK,
    ],
    ['glitch-soc, local', status('ada', HERE, { href: `${AT}/@ada`, wrapper: 'data-status-by="@ada"' }), ADA],
    [
      'glitch-soc, quoted',
      rook('', {
        wrapper: 'data-status-by="@rook@elm.example"',
        after: quote(status('fay@ash.example', HERE, { href: 'https://web.ash.example/@fay' })),
      }),
      FAY,
    ],
    ['the redesign', redesign('rook@elm.example', HERE + redesign('fay@ash.example', '')), ROOK],
    ['the redesign, quoted', redesign('rook@elm.example', redesign('fay@ash.example', HERE)), FAY],
    ['outside any post', HERE + rook(''), NOBODY],
    [
      'a post in unknown markup',
      `<div><div class="status__info">${nameLink('rook@elm.example')}</div>${HERE}</div>`,
      NOBODY,
    ],
  ])('on %s', (_name, body, wanted) => {
    expect(pair(detect(`${AT}/@owner/1`, mastodon(body)))).toEqual(wanted);
  });

  test('people are the distinct authors, in order', () => {
    const body =
      rook('', { name: 'Rook\u202e\n R', before: boost('') }) +
      status('ada', status('fake@x.example')) +
      rook('') +
      liked('bo');
    expect(readPage(parse(mastodon(body)), `${AT}/home`).people).toEqual([
      { handle: ROOK[0], displayName: 'Rook R', posts: 2 },
      { handle: ADA[0], displayName: 'Someone', posts: 1 },
    ]);
  });
});
