import { expect, test } from 'vitest';
import { conversation, DIALOG } from '../page/layouts.ts';
import { mastodon, meta, page, status } from '../page/markup.ts';
import { load, part, user } from './harness.ts';

const POINTER = { scope: 'pointer' };
const ROOK = 'rook@elm.example';
const byId = (id) => document.getElementById(id);
const caretIn = (id) => window.getSelection().collapse(byId(id).firstChild, 1);
const focusPostOf = (id) => byId(id).closest('[tabindex]').focus();

function thread({ wrapper = 'tabindex="0"', extra = '' } = {}) {
  const link = '<a href="https://news.example/">link</a>';
  return mastodon(
    status('ada', `<p id="a">First</p>${link}${extra}`, { wrapper }) +
      status(ROOK, `<p id="b">Second</p>${link}`, { wrapper }),
  );
}

test('the page scope ignores the pointer', async () => {
  const { tell } = await load(thread());
  user(byId('b'), 'contextmenu');
  expect(tell('locate', { scope: 'page' }).author).toBe('owner@oak.example');
});

test('a real right-click is used once, as it was when clicked; a forged one never', async () => {
  const { tell } = await load(thread());
  user(byId('b'), 'contextmenu');
  byId('a').dispatchEvent(new window.MouseEvent('contextmenu', { bubbles: true }));
  document.querySelector(`a[href="/@${ROOK}"]`).setAttribute('href', '/@next');
  expect(tell('locate', POINTER).author).toBe(ROOK);
  expect(tell('locate', POINTER)).toBe('picking');
});

test('Firefox names the element', async () => {
  const { tell, browser } = await load(thread());
  browser.menus = { getTargetElement: (id) => (id === 7 ? byId('b') : null) };
  expect(tell('locate', { ...POINTER, targetElementId: 7 }).author).toBe(ROOK);
  expect(tell('locate', { ...POINTER, targetElementId: 8 })).toBe('picking');
});

test('a link that names an account wins; one found in several posts needs the focus', async () => {
  const { tell } = await load(thread());
  caretIn('a');
  expect(tell('locate', { ...POINTER, linkUrl: 'https://oak.example/@fay@ash.example' }).author).toBe(
    'fay@ash.example',
  );
  const shared = { ...POINTER, linkUrl: 'https://news.example/' };
  expect(tell('locate', shared)).toBe('picking');
  byId('b').nextElementSibling.focus();
  expect(tell('locate', shared)).toMatchObject({ author: ROOK, domain: 'news.example' });
});

test.each([
  ['a hashtag', 'class="hashtag"', 'https://far.example/tags/peas', 'picking'],
  ['an attachment', '', 'https://files.example/peas.png', 'picking'],
  ['a link to a site', '', 'https://news.example/peas', expect.objectContaining({ domain: 'news.example' })],
])(
  '%s found in several posts gives its own domain only if it leads elsewhere',
  async (_name, marks, linkUrl, wanted) => {
    const link = `<a ${marks} href="${linkUrl}">peas</a>`;
    const { tell } = await load(mastodon(status('ada', link) + status(ROOK, link)));
    expect(tell('locate', { ...POINTER, wants: 'domain', linkUrl })).toEqual(wanted);
  },
);

test.each([
  ['caret and focus agree', {}, () => [focusPostOf('b'), caretIn('b')], ROOK],
  ['posts take no focus and all is selectable', { wrapper: '' }, () => caretIn('b'), ROOK],
  ['the focus is in another post', {}, () => [focusPostOf('a'), caretIn('b')], null],
  ['the focus did not follow the caret', {}, () => caretIn('b'), null],
  ['another post has a drawing', { wrapper: '', extra: '<canvas></canvas>' }, () => caretIn('b'), null],
  [
    'another post is unselectable',
    { wrapper: '', extra: '<p style="user-select:none">x</p>' },
    () => caretIn('b'),
    null,
  ],
  ['text was selected earlier', { wrapper: '' }, () => window.getSelection().selectAllChildren(byId('b')), null],
  ['there is no evidence', {}, () => {}, null],
])('when %s', async (_name, options, arrange, author) => {
  const { tell } = await load(thread(options));
  arrange();
  expect(tell('locate', POINTER)).toEqual(author ? expect.objectContaining({ author }) : 'picking');
});

const offered = () =>
  [...part('palisade-picker', '.choices').querySelectorAll('.handle')].map((name) => name.textContent);

test('a picture is known by its address, whatever the caret says, unless two people show it', async () => {
  const picture = '<img src="https://files.example/a.png">';
  const { tell } = await load(thread({ wrapper: '', extra: picture }));
  const request = { ...POINTER, srcUrl: 'https://files.example/a.png' };
  caretIn('b');
  expect(tell('locate', request).author).toBe('ada@oak.example');
  expect(tell('locate', { ...POINTER, srcUrl: '' })).toBe('picking');
  byId('b').insertAdjacentHTML('afterend', picture);
  expect(tell('locate', request)).toBe('picking');
});

test('an article’s author needs a click in its text, and its domain does not', async () => {
  const { tell } = await load(
    page(meta('fediverse:creator', ROOK), '<article id="a">Essay</article><div id="b">Boo</div>'),
  );
  expect(tell('locate', POINTER)).toBe('picking');
  caretIn('b');
  expect(tell('locate', POINTER)).toBe('picking');
  expect(offered()).toEqual([ROOK]);
  expect(tell('locate', { ...POINTER, wants: 'domain' }).domain).toBe('oak.example');
  caretIn('a');
  expect(tell('locate', POINTER).author).toBe(ROOK);
});

test('a click on nobody blocks no domain either: the picker offers each', async () => {
  const { tell } = await load(mastodon(`<p id="a">Unknown</p>${status(ROOK)}`));
  user(byId('a'), 'contextmenu');
  expect(tell('locate', { ...POINTER, wants: 'domain' })).toBe('picking');
  expect(offered()).toEqual(['oak.example', 'elm.example']);
});

test('under a dialog the shortcuts ask, and a caret left in the page counts for nothing', async () => {
  const { tell } = await load(mastodon(status('ada', '<p id="a">First</p>') + DIALOG));
  caretIn('a');
  for (const request of [POINTER, { scope: 'page' }, { scope: 'page', wants: 'domain' }])
    expect(tell('locate', request)).toBe('picking');
});

test('a conversation of several offers only its participants', async () => {
  const { tell } = await load(mastodon(status('ada') + conversation([ROOK, 'fay@ash.example'], '<p id="a">Boo</p>')));
  user(byId('a'), 'contextmenu');
  expect(tell('locate', POINTER)).toBe('picking');
  expect(offered()).toEqual([ROOK, 'fay@ash.example']);
});

test.each([
  ['a click on a post', () => user(byId('b'), 'click'), ROOK],
  [
    'the keyboard',
    () => {
      user(part('palisade-picker', '.choice'), 'keydown', { key: 'ArrowDown' });
      user(document.activeElement.shadowRoot.activeElement, 'click', { detail: 0 });
    },
    ROOK,
  ],
  ['Escape', () => user(document.body, 'keydown', { key: 'Escape' }), null],
  ['Cancel', () => user(part('palisade-picker', '.cancel'), 'click'), null],
  ['a click outside the posts', () => user(document.body, 'click'), null],
])('a pick ends by %s, and not by a page’s script', async (_name, act, author) => {
  const { tell, background } = await load(thread());
  tell('locate', POINTER);
  const names = [...part('palisade-picker', '.choices').querySelectorAll('.handle')].map((name) => name.textContent);
  expect(names).toEqual(['owner@oak.example', 'ada@oak.example', ROOK]);
  byId('a').click();
  part('palisade-picker', '.choice').click();
  act();
  expect(background.sent).toEqual([['page.picked', { detection: author && expect.objectContaining({ author }) }]]);
  expect(document.querySelector('palisade-picker')).toBeNull();
});
