import { expect, test, vi } from 'vitest';
import { accountRow, conversation } from '../page/layouts.ts';
import { mastodon, meta, nameLink, page, quote, state, status } from '../page/markup.ts';
import * as app from '../page/other-apps.ts';
import { load, part, settle, user } from './harness.ts';

const ROOK = 'rook@elm.example';
const THREAD = mastodon(status('ada') + status(ROOK) + status('fay@ash.example'));
const bare = (acct) => status(acct).replace(/<div class="status__action-bar">.*?<\/div>/, '');
const states = () => [...document.querySelectorAll('.status')].map((post) => post.getAttribute('data-palisade'));
const start = (covers = {}) => load(THREAD, { isOn: true, covers });

test('does nothing while off', async () => {
  const { background } = await load(THREAD);
  expect(document.documentElement.outerHTML).not.toContain('palisade');
  expect(background.checks).toEqual([]);
});

test('only the user can press Block, and the page does not see the click', async () => {
  const { background } = await start();
  const button = part('palisade-block', 'button');
  const onPostClick = vi.fn();
  document.querySelector('.status').addEventListener('click', onPostClick);
  expect(button.getAttribute('aria-label')).toBe('Block ada@oak.example');
  button.click();
  expect(background.sent).toEqual([]);
  user(button, 'click');
  expect(background.sent).toEqual([
    ['page.blockAuthor', { handle: 'ada@oak.example', postUrl: 'https://oak.example/@ada/1' }],
  ]);
  expect(onPostClick).not.toHaveBeenCalled();
  expect(user(button, 'keydown', { key: 'j' }).defaultPrevented).toBe(false);
});

test('the button joins the action row before its last control, or takes a line that names its target', async () => {
  const post = status('ada', 'Hello.', { after: quote(bare(ROOK)) }).replace('</button>', '$&<button>More</button>');
  await load(mastodon(post), { isOn: true });
  const buttons = [...document.querySelectorAll('palisade-block')];
  expect(buttons.map((host) => [host.parentElement.className, host.shadowRoot.textContent])).toEqual([
    ['status', `Block ${ROOK}`],
    ['status__action-bar', 'Block'],
  ]);
  expect(buttons[1].nextElementSibling.textContent).toBe('More');
});

test('a comment’s button comes before the replies to it', async () => {
  const comment = (name, replies = '') =>
    `<li class="comment"><a rel="author" href="https://elm.example/@${name}">x</a><div class="comment-content">Hi</div><ol>${replies}</ol></li>`;
  await load(page('', comment('rook', comment('fay'))), { isOn: true });
  const labels = [...document.querySelectorAll('palisade-block')].map((host) => host.shadowRoot.textContent);
  expect(labels).toEqual([`Block ${ROOK}`, 'Block fay@elm.example']);
});

test('the user’s own posts have no button, and accounts’ cards neither a button nor a fold', async () => {
  const request = `<article data-id="7"><div class="account-authorize">${nameLink(ROOK, { className: 'detailed-status__display-name' })}</div></article>`;
  const covers = { 'ada@oak.example': 'own', [ROOK]: 'account' };
  await load(mastodon(status('ada') + request + accountRow('fay@ash.example')), { isOn: true, covers });
  expect(document.documentElement.outerHTML).not.toContain('palisade');
});

test('a conversation’s button offers its participants, and it folds once any is blocked', async () => {
  const { background, tell } = await load(mastodon(status('ada') + conversation([ROOK, 'fay@ash.example'])), {
    isOn: true,
  });
  user(part('.conversation palisade-block', 'button'), 'click');
  expect(background.sent).toEqual([]);
  const choices = part('palisade-picker', '.choices').children;
  expect([...choices].map((choice) => choice.firstChild.textContent)).toEqual([ROOK, 'fay@ash.example']);
  user(choices[1], 'click');
  expect(background.sent).toEqual([['page.blockAuthor', { handle: 'fay@ash.example' }]]);
  background.covers = { 'fay@ash.example': 'account' };
  tell('refresh');
  await settle();
  expect(part('palisade-fold', 'span').textContent).toBe('Conversation with fay@ash.example, whom you blocked.');
});

test('after a click it folds without being on, adds no button, and unfolds again', async () => {
  const { background, tell } = await load(THREAD, { covers: { [ROOK]: 'account' } });
  tell('fold', { batchIds: ['batch'] });
  await settle();
  expect(states()).toEqual([null, 'folded', null]);
  background.covers = {};
  tell('refresh');
  await settle();
  expect(document.documentElement.outerHTML).not.toContain('palisade');
});

test('folds, shows, and follows blocks and unblocks', async () => {
  const { background, tell } = await start({ [ROOK]: 'account' });
  expect(states()).toEqual(['open', 'folded', 'open']);
  user(part('palisade-fold', 'button'), 'click');
  tell('refresh');
  await settle();
  expect(states()).toEqual(['open', 'shown', 'open']);
  background.covers = { 'fay@ash.example': 'domain' };
  tell('refresh');
  await settle();
  expect(states()).toEqual(['open', 'open', 'folded']);
  expect(part('palisade-fold', 'span').textContent).toBe('Post from ash.example, which you blocked.');
});

test('a recycled post never blocks its former author', async () => {
  const { background } = await start({ [ROOK]: 'account' });
  const stale = part('palisade-block', 'button');
  document.querySelector('a[href="/@ada"]').setAttribute('href', `/@${ROOK}`);
  user(stale, 'click');
  await settle();
  expect(background.sent).toEqual([]);
  expect(states()).toEqual(['folded', 'folded', 'open']);
});

test('keeps up with new, cloned, redrawn and emptied posts, asking about each author once', async () => {
  const { background } = await start({ 'bo@oak.example': 'account' });
  const [first, second, third] = document.querySelectorAll('.status');
  document.querySelector('#mastodon').insertAdjacentHTML('beforeend', status('bo') + first.parentElement.outerHTML);
  second.querySelector('palisade-block').remove();
  third.querySelector('.status__info').remove();
  await settle();
  expect(states()).toEqual(['open', 'open', null, 'folded', 'open']);
  expect([...document.querySelectorAll('palisade-block')].map((host) => host.shadowRoot !== null)).toEqual([
    true,
    true,
    true,
  ]);
  expect(background.checks.flat().sort()).toEqual(['ada@oak.example', 'bo@oak.example', 'fay@ash.example', ROOK]);
});

test('notices an app that draws itself late', async () => {
  await load(page(state('oak.example')), { isOn: true });
  document.body.innerHTML = `<div id="mastodon">${status('ada')}</div>`;
  await settle();
  expect(states()).toEqual(['open']);
});

test('follows in-app navigation', async () => {
  await load(page(meta('og:site_name', 'Elk')), { isOn: true, url: 'https://client.example/oak.example/public' });
  window.history.pushState(null, '', '/elm.example/public');
  document.body.innerHTML = '<div aria-roledescription="status-card"><a href="/elm.example/@rook">Rook</a></div>';
  await settle();
  expect(part('palisade-block', 'button').title).toBe(`Block ${ROOK}`);
});

test('asks about at most 500 authors at a time, then rests', async () => {
  const posts = Array.from(
    { length: 520 },
    (_, index) => `<div class="post-listing"><a class="person-listing" href="/u/u${index}"></a></div>`,
  );
  const { background, tell } = await load(page('', `<div class="lemmy-site">${posts.join('')}</div>`), { isOn: true });
  tell('refresh');
  await settle();
  expect(document.querySelectorAll('palisade-block')).toHaveLength(520);
  expect(Math.max(...background.checks.map((handles) => handles.length))).toBe(500);
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  ['switched off', ({ background, tell }) => [Object.assign(background, { isOn: false }), tell('refresh')]],
  ['the extension is reloaded', ({ browser }) => [delete browser.runtime.id, user(document.body, 'pointerdown')]],
])('leaves no trace when %s', async (_name, stop) => {
  stop(await start({ [ROOK]: 'account' }));
  await settle();
  document.body.insertAdjacentHTML('beforeend', status('bo'));
  await settle();
  expect(document.documentElement.outerHTML).not.toContain('palisade');
  expect(document.adoptedStyleSheets).toEqual([]);
});

test('a muted author’s post folds, and says that they are muted', async () => {
  await start({ [ROOK]: 'mute' });
  expect(states()).toEqual(['open', 'folded', 'open']);
  expect(part('palisade-fold', '#why').textContent).toBe(`Post by ${ROOK}, whom you muted.`);
});

test('on Misskey a reply folds with its avatar, and a reaction neither folds nor gets a button', async () => {
  const html = app.misskey(app.subNote(ROOK) + app.reaction(ROOK) + app.reaction('ada'));
  await load(html, { isOn: true, covers: { [ROOK]: 'account' } });
  const marked = [...document.querySelectorAll('[data-palisade]')];
  expect(marked.map((one) => [one.className, one.dataset.palisade])).toEqual([['sub', 'folded']]);
});

test('an app’s own style is in the page only while always-on is', async () => {
  const { background, tell } = await load(app.lemmy(app.listing(ROOK, 1)), { isOn: true });
  const rules = () =>
    document.adoptedStyleSheets.flatMap(({ cssRules }) => [...cssRules].map((one) => one.selectorText));
  expect(rules()).toContain('.post-listings-grid');
  background.isOn = false;
  tell('refresh');
  await settle();
  expect(rules()).toEqual([]);
});
