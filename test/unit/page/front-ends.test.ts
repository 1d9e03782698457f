import { describe, expect, test } from 'vitest';
import { readPage } from '../../../lib/page/detect.ts';
import {
  accountRow,
  boostNotice,
  conversation,
  DIALOG,
  elk,
  elkCard,
  elkHeader,
  elkName,
  elkOpened,
  gallery,
  labelled,
  opened,
  phanpy,
  phanpyAccount,
  phanpyPost,
  phanpyViewer,
  picture,
  placeholder,
  profileHeader,
  viewer,
} from './layouts.ts';
import { detect, HERE, mastodon, meta, nameLink, page, parse, status } from './markup.ts';

const ADA = 'ada@oak.example';
const ROOK = 'rook@elm.example';
const FAY = 'fay@ash.example';
const ROOKS_HOST = 'web.elm.example';
const ROOKS_PAGE = `https://${ROOKS_HOST}/@rook`;
const handlesOn = (url, html) => readPage(parse(html), url).people.map(({ handle }) => handle);

/** Each row is a name, a path, a page and who is meant. Whoever is named must come with their own domain. */
function rows(origin, table) {
  test.each(table)('%s', (_name, path, html, wanted) => {
    const { author, domain, isUnclear } = detect(origin + path, html);
    expect(author).toBe(wanted);
    expect(isUnclear ? null : domain).toBe(wanted?.split('@')[1] ?? null);
  });
}

describe('Mastodon', () => {
  const card = (name, link) => `<div class="${name}">${nameLink(ROOK, { className: link })}<p>${HERE}</p></div>`;
  const thread = (more) => mastodon(opened('ada') + status(ROOK, 'Look.', { after: gallery('a') }) + more);
  const glitch = status(ROOK, 'Hello.', { href: ROOKS_PAGE });

  rows('https://toot.oak.example', [
    ['a profile’s bio', '/@ada', mastodon(profileHeader(ADA, HERE)), ADA],
    ['beside a profile', '/@ada', mastodon(profileHeader(ADA) + HERE), null],
    ['a profile at its id', '/accounts/5', mastodon(profileHeader(ROOK)), ROOK],
    ['a post at another’s address', '/@ada/1', mastodon(opened(ROOK)), ROOK],
    ['a featured account', '/@ada/featured', mastodon(profileHeader(ADA) + accountRow(ROOK, HERE)), ROOK],
    [
      'a bio that imitates a row',
      '/@ada/featured',
      mastodon(accountRow(ROOK, `<h3>${labelled(FAY)}</h3>${HERE}`)),
      ROOK,
    ],
    [
      'between two accounts',
      '/@ada',
      mastodon(`<article data-id="1">${HERE}${accountRow(ROOK)}${accountRow(FAY)}</article>`),
      null,
    ],
    ...[
      ['hover-card', 'hover-card__name'],
      ['account-card', 'account-card__permalink'],
      ['account', 'account__display-name'],
      ['account-authorize', 'detailed-status__display-name'],
      ['reply-indicator', 'detailed-status__display-name'],
    ].map(([name, link]) => [name, '/@ada/1', thread(card(name, link)), ROOK]),
    ['one’s own post under a boost', '/notifications', mastodon(boostNotice(ROOK, 'ada', HERE)), ADA],
    ['a private mention', '/conversations', mastodon(conversation([ROOK], HERE)), ROOK],
    ['a private mention of several', '/conversations', mastodon(conversation([ROOK, FAY], HERE)), null],
    ['a reply’s picture in the viewer', '/@ada/1', thread(viewer('a')), ROOK],
    ['the page under that viewer', '/@ada/1', thread(viewer('a', '')), ROOK],
    ['a picture from nowhere in the viewer', '/@ada/1', thread(viewer('b')), null],
    ['the page under a dialog', '/@ada/1', thread(DIALOG), null],
    ['the page under a dialog with a post in it', '/@ada/1', thread(`<dialog open>${status(FAY)}</dialog>`), null],
    ['a post in a dialog', '/@ada/1', thread(`<dialog open>${status(FAY, HERE)}</dialog>`), FAY],
    [
      'a dialog drawn inside a post',
      '/@ada/1',
      mastodon(status(FAY, '', { after: `<dialog open>${HERE}</dialog>` })),
      null,
    ],
    ['an empty dialog', '/@ada/1', thread('<div role="dialog"></div>'), ADA],
    ['a hidden dialog', '/@ada/1', thread(`<div style="display: none">${DIALOG}</div>`), ADA],
    ['a field’s suggestions', '/@ada/1', thread('<form><div role="dialog">Recent</div></form>'), ADA],
    [
      'a time that leads to a web host',
      '/home',
      mastodon(glitch.replace(`/@${ROOK}/1"><time>`, `${ROOKS_PAGE}/9"><time id="here">`)),
      ROOK,
    ],
    [
      'a booster who is at a web host',
      '/home',
      mastodon(status('ada', '', { before: labelled(ROOK, ROOKS_PAGE, HERE) })),
      ROOK,
    ],
    ['a mention that the app labelled', '/home', mastodon(status('ada', labelled(ROOK, ROOKS_PAGE, HERE))), ROOK],
    [
      'a link that its writer labelled',
      '/home',
      mastodon(status('ada', `<a title="@${FAY}" href="https://elm.example/@rook">${HERE}</a>`)),
      ROOK,
    ],
    [
      'a link to someone who posted here',
      '/home',
      mastodon(status('ada', `<a href="${ROOKS_PAGE}">${HERE}</a>`) + glitch),
      ROOK,
    ],
  ]);
});

describe('Phanpy', () => {
  const at = '/#/oak.example/s/1';
  const thread = (options) => phanpyPost(ADA, 1) + phanpyPost(ROOK, 2, { host: ROOKS_HOST, ...options });

  rows('https://client.example', [
    ['a reply’s time', at, phanpy(thread({ time: HERE })), ROOK],
    [
      'a reply’s picture',
      at,
      phanpy(thread({ after: `<a class="media" href="#/oak.example/s/2?media=1">${HERE}</a>` })),
      ROOK,
    ],
    ['a reply’s avatar', at, phanpy(thread().replace(`${ROOKS_PAGE}">Face`, `${ROOKS_PAGE}">${HERE}`)), ROOK],
    [
      'a mention of someone in the thread',
      at,
      phanpy(thread() + phanpyPost(FAY, 3, { words: `<a href="${ROOKS_PAGE}">${HERE}</a>` })),
      ROOK,
    ],
    ['the viewer', at, phanpy(phanpyViewer(2) + thread()), ROOK],
    ['the viewer, for a post that is not drawn', at, phanpy(phanpyViewer(3) + thread()), null],
    ['the page under an account’s sheet', at, phanpy(thread(), { sheet: phanpyAccount(FAY) }), FAY],
    ['the bio in that sheet', at, phanpy(thread(), { sheet: phanpyAccount(FAY, { bio: HERE }) }), FAY],
    ['the page under another sheet', at, phanpy(thread(), { sheet: 'Settings' }), null],
    ['a profile’s name', '/#/oak.example/a/5', phanpy(phanpyAccount(ROOK, { host: ROOKS_HOST, name: HERE })), ROOK],
    [
      'a local account at a web host',
      at,
      phanpy(phanpyPost('@ada', 1, { host: 'toot.oak.example' }).replace(/\/@"/g, '/@ada"')),
      ADA,
    ],
  ]);

  test('the home timeline is left out while another page is in front of it', () => {
    const html = phanpy(thread(), { home: phanpyPost(FAY, 9) });
    expect(handlesOn(`https://client.example${at}`, html)).toEqual([ADA, ROOK]);
  });
});

describe('Elk', () => {
  const at = '/toot.oak.example/@ada/1';
  const liked = `<div aria-roledescription="status-card"><a href="/toot.oak.example/@${ROOK}"><img></a><time>1h</time>${HERE}</div>`;

  rows('https://client.example', [
    ['a local post at a web host', at, elk(elkOpened('ada', ADA)), ADA],
    ['a post at another’s address', at, elk(elkOpened(ROOK)), ROOK],
    ['a local profile’s bio', '/toot.oak.example/@ada', elk(elkHeader(ADA, HERE)), ADA],
    [
      'a hover card',
      at,
      elk(`${elkOpened('ada', ADA)}<div class="v-popper__inner">${elkName(ROOK)}${HERE}</div>`),
      ROOK,
    ],
    [
      'the viewer',
      at,
      elk(`${elkOpened('ada', ADA)}<div class="dialog-main">${picture('a', 'id="here"')}</div>`),
      null,
    ],
    [
      'another participant’s avatar',
      '/conversations',
      elk(elkCard(ROOK, { above: '<div><p>with</p><img id="here"></div>' })),
      null,
    ],
    ['one’s own post under likes', '/notifications', elk(liked), null],
  ]);
});

describe('the popup’s reading', () => {
  test('has every participant, and nobody who is hidden or only listed', () => {
    const body = `${conversation([ROOK, FAY])}<div hidden>${status('bo')}</div>${accountRow('cy')}`;
    expect(handlesOn('https://oak.example/conversations', mastodon(body))).toEqual([ROOK, FAY]);
  });

  test('keeps those who have left the page, until the address changes', () => {
    const document = parse(mastodon(`<div id="feed">${status(ROOK)}</div>${status(FAY)}`));
    const handles = (path) => readPage(document, `https://oak.example${path}`).people.map(({ handle }) => handle);
    expect(readPage(document, 'https://oak.example/home').hasPlaceholders).toBe(false);
    document.querySelector('#feed').innerHTML = placeholder(1);
    expect(handles('/home')).toEqual([FAY, ROOK]);
    expect(readPage(document, 'https://oak.example/home').hasPlaceholders).toBe(true);
    expect(handles('/public')).toEqual([FAY]);
    document.querySelector('#mastodon > .status__wrapper').hidden = true;
    expect(handles('/public')).toEqual([]);
  });

  test('under a dialog, offers an article’s author without assuming them', () => {
    expect(readPage(parse(page(meta('fediverse:creator', ROOK), DIALOG)), 'https://blog.example/')).toMatchObject({
      page: { author: null, domain: 'blog.example' },
      people: [{ handle: ROOK }],
      isCovered: true,
    });
  });
});
