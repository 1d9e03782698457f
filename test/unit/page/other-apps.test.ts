import { describe, expect, test } from 'vitest';
import { readPage } from '../../../lib/page/detect.ts';
import { detect, HERE, parse } from './markup.ts';
import * as app from './other-apps.ts';

const ADA = 'ada@oak.example';
const ROOK = 'rook@elm.example';
const FAY = 'fay@ash.example';
const ON = 'id="here"';
const handlesOn = (path, html) =>
  readPage(parse(html), `https://oak.example${path}`).people.map(({ handle }) => handle);

/** Each row is a name, a path, a page's body and who is meant. Whoever is named must come with their own domain. */
function rows(wrap, table, origin = 'https://oak.example') {
  test.each(table)('%s', (_name, path, body, wanted) => {
    const { author, domain } = detect(origin + path, wrap(body));
    expect(author).toBe(wanted);
    if (wanted) expect(domain).toBe(wanted.split('@')[1]);
  });
}

describe('Lemmy', () => {
  const { listing, crossPost, message } = app;
  const header = (name, bio) =>
    `<div class="person-profile"><li class="list-inline-item">${app.person('', 'https://elm.example/u/rook', name)}</li><div class="md-div">${bio}</div></div>`;

  rows(app.lemmy, [
    ['a title', '/', listing('ada', 1) + listing(ROOK, 2, { title: HERE }), ROOK],
    [
      'a link to a post on the page',
      '/',
      listing('ada', 1, { words: `<a href="/post/2">${HERE}</a>` }) + listing(ROOK, 2),
      ROOK,
    ],
    ['the title of the post that a comment is on', '/', app.listedComment('ada', HERE), null],
    ['a post with a cross-post', '/post/1', listing(ROOK, 1, { after: crossPost(FAY, 2) }), ROOK],
    ['its text', '/post/1', listing(ROOK, 1, { words: HERE, after: crossPost(FAY, 2) }), ROOK],
    [
      'the cross-post’s title',
      '/post/1',
      listing(ROOK, 1, { after: crossPost('ada', 3) + crossPost(FAY, 2, HERE) }),
      FAY,
    ],
    [
      'a cross-post that is only a link',
      '/',
      listing(ROOK, 1, { after: `<li class="list-inline-item"><a href="/post/2">${HERE}</a></li>` }),
      null,
    ],
    ['a message received, in any language', '/inbox', message('von', ROOK, 'flag', HERE), ROOK],
    ['a message received, with its buttons folded', '/inbox', message('from', ROOK, '', HERE), ROOK],
    ['a message sent', '/inbox', message('an', ROOK, 'edit', HERE), null],
    ['a bio', `/u/${ROOK}`, header('rook', HERE), ROOK],
    ['a profile’s link to its own server', `/u/${ROOK}`, header(HERE, ''), ROOK],
  ]);

  test('an address that the page does not explain stays a guess', () => {
    const html = app.lemmy(listing('ada', 1, { words: `<a href="/post/2">${HERE}</a>` }));
    const wanted = { author: { resolveUrl: 'https://oak.example/post/2' }, domainIsGuess: true };
    expect(detect('https://oak.example/', html)).toMatchObject(wanted);
  });
});

describe('Pleroma and Akkoma', () => {
  const { notice, repeatLine, favourite, userCard, akkomaQuote, pleromaMention } = app;
  const profile = (acct, bio, list = '') =>
    `<div class="user-profile"><div class="panel-body">${userCard(acct, bio)}</div><div class="tab-switcher">${list}</div></div>`;
  const popover = (bio) => `<div class="popover user-popover">${userCard(FAY, bio)}</div>`;
  const repeated = (options) => notice('ada', 'N1', { above: repeatLine(ROOK, options) });
  const quoting = (options) => notice('ada', 'N1', { quoted: akkomaQuote(notice(ROOK, 'Q1', options)) });

  rows(app.pleroma, [
    ['a repeater’s avatar', '/main/all', repeated({ attributes: ON }), ROOK],
    ['a repeater’s name', '/main/all', repeated({ name: HERE }), ROOK],
    ['the word "repeated"', '/main/all', repeated({ words: HERE }), ROOK],
    ['the post repeated', '/main/all', notice('ada', 'N1', { above: repeatLine(ROOK), words: HERE }), ADA],
    [
      'a post at its repeat’s address',
      '/notice/R1',
      notice('ada', 'N0') + notice(ROOK, 'N1', { className: '-focused' }),
      ROOK,
    ],
    ['Akkoma’s quoted text', '/main/all', quoting({ words: HERE }), ROOK],
    ['Akkoma’s quoted picture', '/main/all', quoting({ after: `<a href="/media/a.png">${HERE}</a>` }), ROOK],
    ['the link around that quote', '/main/all', quoting().replace('class="quote-card"', `$& ${ON}`), ROOK],
    [
      'a quote imitated in the text',
      '/main/all',
      notice('ada', 'N1', { words: notice(ROOK, 'N2', { words: HERE }) }),
      ADA,
    ],
    [
      'someone who liked a post',
      '/notice/N1',
      notice('ada', 'N1', { after: app.avatarLink(ROOK, 'avatars-item', ON) }),
      ROOK,
    ],
    ['a post that they liked', '/notice/N1', notice('ada', 'N1', { after: app.avatarLink(ROOK, 'avatars-item') }), ADA],
    [
      'a popover inside a post',
      '/main/all',
      notice('ada', 'N1', { after: `<div class="popover">${HERE}</div>` }),
      null,
    ],
    [
      'a mention',
      '/main/all',
      notice('ada', 'N1', { words: pleromaMention('https://web.elm.example/users/r', ROOK, HERE) }),
      ROOK,
    ],
    ['a notification’s avatar', '/main/all', favourite(ROOK, { attributes: ON }), ROOK],
    ['its name', '/main/all', favourite(ROOK, { name: HERE }), ROOK],
    ['one’s own post under it', '/main/all', favourite(ROOK, { words: HERE }), null],
    ['its link to that post', '/main/all', favourite(ROOK, { time: HERE }) + notice('ada', 'Mine1'), null],
    ['a bio', '/users/ada', profile('ada', HERE), ADA],
    ['a remote profile with another’s card open', '/users/$1', profile(ROOK, '', userCard(FAY)), ROOK],
    [
      'a follower',
      '/users/ada',
      profile(
        'ada',
        '',
        `<div class="basic-user-card">${HERE}<a class="basic-user-card-screen-name">@${ROOK}</a></div>`,
      ),
      ROOK,
    ],
    ['a card over a profile', '/users/ada', profile('ada') + popover(HERE), FAY],
    ['the page under that card', '/users/ada', profile('ada') + popover(), FAY],
    ['a chat message received', '/users/ada/chats/1', app.chat(ROOK, 'incoming', HERE), ROOK],
    ['a chat message sent', '/users/ada/chats/1', app.chat(ROOK, 'outgoing', HERE), null],
  ]);

  test('a mention’s short name is not taken for a local one', () => {
    const words = pleromaMention('https://elm.example/users/rook', '', `@rook${HERE}`);
    const { author } = detect('https://oak.example/main/all', app.pleroma(notice('ada', 'N1', { words })));
    expect(author).toEqual({ resolveUrl: 'https://elm.example/users/rook' });
  });

  test('those quoted are among the page’s people, and those who only repeated or liked are not', () => {
    const html = app.pleroma(quoting() + notice('ada', 'N2', { above: repeatLine(FAY) }) + favourite('bo'));
    expect(handlesOn('/main/all', html)).toEqual([ADA, ROOK]);
  });
});

describe('Misskey and Sharkey', () => {
  const { note, openedNote, subNote, misskeyProfile: profile, misskeyWindow: inWindow, reaction } = app;
  const renote = (words) => `<div>${app.misskeyAvatar(FAY)}<span>${words}</span></div>`;
  const preview = `<a href="/page"><article><header><h1>${HERE}</h1></header></article></a>`;

  rows(app.misskey, [
    ['a bio in a window over a profile', '/@ada', profile(ADA) + inWindow(profile(ROOK, HERE)), ROOK],
    [
      'the same on Sharkey',
      '/@ada',
      `${profile(ADA)}<div class="MkPageWindow-root-a">${profile(ROOK, HERE)}</div>`,
      ROOK,
    ],
    ['the bio behind that window', '/@ada', profile(ADA, HERE) + inWindow(profile(ROOK)), ADA],
    ['the page under that window', '/@ada', profile(ADA) + inWindow(profile(ROOK)), ROOK],
    ['a note under a note in a window', '/notes/n1', openedNote('ada', 'n1') + inWindow(openedNote(ROOK, 'n2')), ROOK],
    ['a profile under a window of nobody’s', '/@ada', profile(ADA) + inWindow('Settings'), null],
    ['a note at its renote’s address', '/notes/r1', renote('') + openedNote(ROOK, 'n1') + note('ada', 'n2'), ROOK],
    ['a renoter’s line', '/', `<div>${renote(HERE)}${note(ROOK, 'n1')}</div>`, FAY],
    ['a follower’s bio', '/@ada/followers', app.misskeyCard(FAY, '') + app.misskeyCard(ROOK, HERE), ROOK],
    ['a quote’s avatar', '/', note('ada', 'n1', { inside: subNote(ROOK, { attributes: ON }) }), ROOK],
    ['the margin of a quote', '/', note('ada', 'n1', { inside: subNote(ROOK).replace('class="sub"', ON) }), ROOK],
    ['a link’s preview', '/', note(ROOK, 'n1', { inside: preview }), ROOK],
    ['a reaction', '/', reaction(ROOK, { time: HERE }), ROOK],
    ['one’s own note under it', '/', reaction(ROOK, { words: HERE }), null],
  ]);

  test('someone who only reacted is not among the page’s people', () => {
    expect(handlesOn('/', app.misskey(reaction(FAY) + note(ROOK, 'n1')))).toEqual([ROOK]);
  });
});

describe('Bluesky', () => {
  const { skeet, skyQuote, skyLink, skyNotice, skyProfile } = app;
  const [ada, rook, fay] = ['ada.oak.example', 'rook.elm.example', 'fay.ash.example'];
  const bridged = (handle) => `${handle}@bsky.brid.gy`;
  const mention = (target, handle) => skeet(ada, { words: `<a ${ON} href="/profile/${target}">@${handle}</a>` });
  const opened = (handle) => skeet(handle, { label: 'postThreadItem', role: '' });
  const thread = `<div style="display: none">${opened(fay)}</div>${skeet(ada, { label: 'postThreadItem' })}${opened(rook)}`;
  const hoverCard = `<div>${skyLink(rook, 'Someone')}<div>${skyLink(rook, '8', '/followers')}</div><div data-word-wrap="1">${HERE}</div></div>`;

  rows(
    app.bluesky,
    [
      ['a quote', '/', skeet(ada, { label: 'feedItem', after: skyQuote(rook, HERE) }), bridged(rook)],
      [
        'a quote of an invalid handle',
        '/',
        skeet(ada, { label: 'feedItem', after: skyQuote('handle.invalid', HERE) }),
        null,
      ],
      ['a search result', '/search', skeet(rook, { words: HERE, after: skyQuote(fay, '') }), bridged(rook)],
      [
        'a reposter’s line',
        '/',
        skeet(ada, { label: 'feedItem', above: `<div>${skyLink(rook, 'Reposted')}</div>${HERE}` }),
        bridged(rook),
      ],
      ['a thread at a did', '/profile/did:plc:r/post/1', thread, bridged(rook)],
      ['a thread at a did, not yet drawn', '/profile/did:plc:r/post/1', '', null],
      ['a profile at a did', '/profile/did:plc:r', skyProfile(rook), bridged(rook)],
      ['its bio', '/profile/did:plc:r', skyProfile(rook, HERE), bridged(rook)],
      ['a hover card over a profile', `/profile/${ada}`, skyProfile(ada) + hoverCard, bridged(rook)],
      ['one’s own post under a like', '/notifications', skyNotice([rook], '/profile/did:plc:a/post/1', HERE), null],
      ['a follow', '/notifications', skyNotice([rook], `/profile/${rook}`, HERE), bridged(rook)],
      ['several follows', '/notifications', skyNotice([rook, fay], `/profile/${rook}`, HERE), null],
      [
        'a reply among notifications',
        '/notifications',
        `<div data-testid="notifsFeed"><div data-testid="feedItem-by-${rook}">${skeet(rook, { words: HERE })}</div></div>`,
        bridged(rook),
      ],
      ['a mention', '/', mention('did:plc:r', rook) + skeet(rook, { did: 'did:plc:r' }), bridged(rook)],
      [
        'a mention whose link is someone else’s did',
        '/',
        mention('did:plc:f', rook) + skeet(fay, { did: 'did:plc:f' }),
        null,
      ],
      [
        'a mention of someone with another did',
        '/',
        mention('did:plc:f', rook) + skeet(rook, { did: 'did:plc:r' }),
        null,
      ],
      ['a mention whose link has another handle', '/', mention(fay, rook), null],
    ],
    'https://bsky.app',
  );
});

describe('Pixelfed', () => {
  const { photo, sidebar, like, publicPhoto, publicComment } = app;
  const reblog = `<div class="card-header"><i class="fa-retweet"></i>${HERE}<a href="https://web.elm.example/@rook">@${ROOK}</a></div>`;
  const likedBy = `<p class="reaction-liked-by">${HERE}<a href="/i/web/profile/5">rook</a></p>`;

  rows(app.pixelfed, [
    ['a remote profile', '/i/web/profile/1', sidebar(ROOK, 'remote'), ROOK],
    ['a local profile’s bio', '/i/web/profile/1', sidebar('ada', '', HERE), ADA],
    ['a bare name that is marked remote', '/i/web/profile/1', sidebar('rook', 'remote', HERE), null],
    ['a reblogger’s line', '/i/web', photo('ada', { above: reblog }), ROOK],
    ['the line of those who liked a post', '/i/web', photo('ada', { after: likedBy }), null],
    ['a mention', '/i/web', photo('ada', { after: `<a href="/i/web/username/${ROOK}">${HERE}</a>` }), ROOK],
    ['a notification’s short name', '/i/web/notifications', like(ROOK, { name: HERE }), ROOK],
    [
      'its link to a post, under a bare name',
      '/i/web/notifications',
      like(ROOK, { href: '/p/rook/7', words: HERE }),
      null,
    ],
  ]);

  rows(String, [
    ['a public caption', '/p/ada/1', publicPhoto('ada', { caption: HERE }), ADA],
    [
      'a caption under a name that is not the address’s',
      '/i/web/post/_/1/2',
      publicPhoto('rook', { caption: HERE }),
      null,
    ],
    [
      'a local comment',
      '/p/bo/1',
      publicPhoto('bo', { comments: publicComment('ada', 'https://oak.example/ada', HERE) }),
      ADA,
    ],
    [
      'a remote comment',
      '/p/bo/1',
      publicPhoto('bo', { comments: publicComment('@ada', '/i/web/profile/_/5', HERE) }),
      null,
    ],
  ]);
});
