import { expect, test } from 'vitest';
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
  ['caret and focus agree', {}, () => [focusPostOf('b'), caretIn('b')], ROOK],
  ['posts take no focus and all is selectable', { wrapper: '' }, () => caretIn('b'), ROOK],
  ['the focus is in another post', {}, () => [focusPostOf('a'), caretIn('b')], null],
  ['the focus did not follow the caret', {}, () => caretIn('b'), null],
  ['another post has a picture', { wrapper: '', extra: '<img>' }, () => caretIn('b'), null],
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

test('a page without posts stands for itself', async () => {
  const { tell } = await load(page(meta('fediverse:creator', ROOK), '<p>Essay</p>'));
  expect(tell('locate', POINTER).author).toBe(ROOK);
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
