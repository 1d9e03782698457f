import { expect, test } from 'vitest';
import { conversation, labelled, profileHeader } from '../page/layouts.ts';
import { HERE, link, mastodon, page, status } from '../page/markup.ts';
import * as app from '../page/other-apps.ts';
import { load, part, user } from './harness.ts';

const POINTER = { scope: 'pointer' };
const ADA = 'ada@oak.example';
const ROOK = 'rook@elm.example';
const FAY = 'fay@ash.example';
const mention = labelled(FAY, `/@${FAY}`, HERE);
const lines = () =>
  [...part('palisade-picker', '.choices').children].map((one) => [...one.children].map((cell) => cell.textContent));
const offered = () => lines().map(([title]) => title);
const focused = () => document.activeElement.shadowRoot.activeElement;

async function rightClick(html, request = {}, url = 'https://oak.example/@ada') {
  const loaded = await load(html, { url });
  const clicked = document.getElementById('here');
  user(clicked, 'contextmenu');
  return { ...loaded, reply: loaded.tell('locate', { ...POINTER, linkUrl: clicked.closest('a')?.href, ...request }) };
}

test.each([
  ['Mastodon', mastodon(status(ROOK, mention)), [ROOK, FAY]],
  ['a bio', mastodon(profileHeader(ADA, mention)), [ADA, FAY]],
  ['a conversation', mastodon(conversation([ROOK, FAY], mention)), [ROOK, FAY]],
  ['Lemmy', app.lemmy(app.listing(ROOK, 1, { words: link(`/u/${FAY}`) })), [ROOK, FAY]],
  ['Misskey', app.misskey(app.subNote(ROOK, { words: link(`/@${FAY}`) })), [ROOK, FAY]],
  ['a bio on Misskey', app.misskey(app.misskeyCard(ROOK, link(`/@${FAY}`))), [ROOK, FAY]],
  [
    'Pleroma’s "Reply to"',
    app.pleroma(app.notice(ROOK, 'N1', { after: app.pleromaMention('https://ash.example/f', FAY, HERE) })),
    [ROOK, FAY],
  ],
  ['a link to another’s post', mastodon(status(ROOK, link('https://ash.example/@fay/1'))), [ROOK, FAY]],
])('a mention offers the writer, then whom it names: %s', async (_name, html, wanted) => {
  const { reply, background } = await rightClick(html);
  expect([reply, offered(), background.sent]).toEqual(['picking', wanted, []]);
  expect(focused().textContent).toContain(wanted[0]);
});

test.each([
  [0, { author: ROOK, postUrl: `https://oak.example/@${ROOK}/1` }],
  [1, { author: FAY }],
])(
  'choice %i goes to the background, with the post only if it is that person’s',
  async (index, { author, postUrl }) => {
    const { background } = await rightClick(mastodon(status(ROOK, mention)));
    user(part('palisade-picker', '.choices').children[index], 'click');
    const [[, { detection }]] = background.sent;
    expect([detection.author, detection.postUrl]).toEqual([author, postUrl]);
  },
);

test.each([
  [
    'a booster’s name',
    mastodon(status(ROOK, '', { before: `<div class="status__prepend">${mention}</div>` })),
    {},
    FAY,
  ],
  ['a mention of oneself', mastodon(status(FAY, mention)), {}, FAY],
  ['a link in no post', mastodon(status(ROOK) + link(`/@${FAY}`)), {}, FAY],
  ['a link to a site', mastodon(status(ROOK, link('https://news.example/'))), {}, ROOK],
  ['the domain of a link to a site', mastodon(status(ROOK, link('https://news.example/'))), { wants: 'domain' }, ROOK],
  ['the domain that both are on', mastodon(status('bo@ash.example', mention)), { wants: 'domain' }, FAY],
])('there is nothing to ask about %s', async (_name, html, request, author) => {
  expect((await rightClick(html, request)).reply.author).toBe(author);
});

test('Block domain on a mention offers both domains', async () => {
  await rightClick(mastodon(status(ROOK, mention)), { wants: 'domain' });
  expect(offered()).toEqual(['elm.example', 'ash.example']);
});

test('a link known only by its address asks if any post has it as a mention', async () => {
  const { tell } = await load(mastodon(status(FAY) + status(ROOK, mention) + status('ada', labelled(FAY))));
  expect(tell('locate', { ...POINTER, linkUrl: `https://oak.example/@${FAY}` })).toBe('picking');
  expect(offered()).toEqual([ROOK, ADA, FAY]);
});

test('a mention in a framed embed asks too, and the embed’s own name does not', async () => {
  const { tell } = await load(page('', 'An article.'));
  const request = { ...POINTER, embedUrl: 'https://elm.example/@rook/1/embed' };
  expect(tell('locate', { ...request, linkUrl: 'https://elm.example/@rook' }).author).toBe(ROOK);
  expect(tell('locate', { ...request, linkUrl: `https://elm.example/@${FAY}` })).toBe('picking');
  expect(offered()).toEqual([ROOK, FAY]);
});

test('in a framed embed whose address names no writer, a link is offered and Enter cancels', async () => {
  const { tell } = await load(page('', 'An article.'));
  tell('locate', {
    ...POINTER,
    embedUrl: 'https://elm.example/embed/notes/n1',
    linkUrl: `https://elm.example/@${FAY}`,
  });
  expect([offered(), focused().textContent]).toEqual([[FAY], 'Cancel']);
  expect(part('palisade-picker', '#hint').textContent).toContain('does not say who wrote');
});

test('on Bluesky it says that the link may lead elsewhere', async () => {
  const words = '<a id="here" href="/profile/did:plc:f">@fay.ash.example</a>';
  await rightClick(app.bluesky(app.skeet('rook.elm.example', { words })), {}, 'https://bsky.app/');
  expect(lines()).toEqual([
    ['rook.elm.example@bsky.brid.gy', 'Wrote this'],
    ['fay.ash.example@bsky.brid.gy', 'Is mentioned, though the link may lead elsewhere'],
  ]);
});

test.each([
  ['its text', HERE],
  ['a mention in it', link('https://oak.example/ada')],
])('where the page does not name the writer, Enter cancels: %s', async (_name, words) => {
  const comments = app.publicComment('@rook', '/i/web/profile/_/5', words);
  await rightClick(app.publicPhoto('ada', { comments }), {}, 'https://oak.example/p/ada/1');
  expect([offered(), focused().textContent]).toEqual([[ADA], 'Cancel']);
  expect(part('palisade-picker', '#hint').textContent).toContain('does not say who wrote');
});

test('a site’s account is offered as the site’s, by the menu and the shortcut alike', async () => {
  const body = `<article><h1>Title</h1>${HERE}</article><a rel="me" href="https://ash.example/@fay">Us</a>`;
  const { reply, tell } = await rightClick(page('<meta name="author" content="Rook Elm">', body));
  expect([reply, tell('locate', { scope: 'page' })]).toEqual(['picking', 'picking']);
  expect(lines()).toEqual([[FAY, 'The site’s account, not the writer’s']]);
  expect(part('palisade-picker', '#title').textContent).toBe('Whom did you mean?');
  expect(part('palisade-picker', '#hint').textContent).toContain('cannot tell whom you meant');
});

test('the picker lists a card only for someone who has no other line', async () => {
  const cards = [ROOK, FAY, FAY].map((acct) => app.reaction(acct)).join('');
  await rightClick(app.misskey(cards + app.note(ROOK, 'n1') + HERE), {}, 'https://oak.example/');
  expect(offered()).toEqual([FAY, ROOK]);
});
