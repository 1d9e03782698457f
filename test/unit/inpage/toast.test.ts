import { expect, test } from 'vitest';
import { page } from '../page/markup.ts';
import { load, part, settle, user } from './harness.ts';

const button = (command, style = 'plain') => ({ command, label: command, style });
const DONE = { id: 'a', tone: 'done', title: '<b>Blocked</b>', lines: ['One line'], buttons: [button('undo')] };
const QUESTION = { ...DONE, tone: 'question', buttons: [button('confirm', 'danger'), button('decline')] };
const pressed = (command, toastId = 'a') => ['page.press', { toastId, command }];
const inToast = (selector) => part('palisade-toast', selector);
const start = () => load(page('', '<input>'));

test('shows words as text, announces them, and leaves by itself', async () => {
  const { tell, background } = await start();
  tell('toast', DONE);
  await settle();
  expect(inToast('.title').textContent).toBe('<b>Blocked</b>');
  expect(inToast('[role=status]').textContent).toBe('<b>Blocked</b>\nOne line');
  await settle(10_000);
  expect(document.querySelector('palisade-toast')).toBeNull();
  expect(background.sent).toEqual([pressed('dismiss')]);
});

test.each([
  ['hovered', () => user(inToast('.card'), 'pointerover'), () => user(inToast('.layer'), 'pointerleave')],
  ['focused', () => inToast('button').focus(), () => document.querySelector('input').focus()],
])('stays while %s', async (_name, hold, release) => {
  (await start()).tell('toast', DONE);
  hold();
  await settle(60_000);
  expect(inToast('.card')).toBeTruthy();
  release();
  await settle(10_000);
  expect(inToast('.card')).toBeUndefined();
});

test.each(['waiting', 'question', 'problem'])('a %s toast stays', async (tone) => {
  (await start()).tell('toast', { ...DONE, tone });
  await settle(600_000);
  expect(inToast('.card').dataset.tone).toBe(tone);
});

test('the same id updates it and another id replaces it', async () => {
  const { tell, background } = await start();
  tell('toast', QUESTION);
  tell('toast', DONE);
  expect(background.sent).toEqual([]);
  tell('toast', { ...DONE, id: 'b', title: 'Next' });
  expect(background.sent).toEqual([pressed('dismiss')]);
  expect(document.querySelectorAll('palisade-toast')).toHaveLength(1);
  expect(inToast('.title').textContent).toBe('Next');
});

const places = () => [...inToast('.buttons').children].map(({ dataset }) => dataset.command ?? 'vacant');
const WAITING = { ...DONE, tone: 'waiting', buttons: [{ ...button('undo'), label: 'Cancel' }] };

test.each([
  ['done', [button('followAgain'), button('undo')], ['undo', 'followAgain']],
  ['problem', [button('retry')], ['vacant', 'retry']],
  ['question', QUESTION.buttons, ['decline', 'confirm']],
])('when a wait ends as %s, only a way to take it back stands where Cancel was', async (tone, buttons, expected) => {
  const { tell } = await start();
  tell('toast', WAITING);
  tell('toast', { ...DONE, tone, buttons });
  expect(places()).toEqual(expected);
});

test('Cancel becomes Undo without losing the focus, or a press that is on its way', async () => {
  const { tell, background } = await start();
  tell('toast', WAITING);
  const cancel = inToast('[data-command=undo]');
  cancel.focus();
  tell('toast', DONE);
  expect([document.activeElement.shadowRoot.activeElement, cancel.textContent]).toEqual([cancel, 'undo']);
  user(cancel, 'click');
  expect(background.sent).toEqual([pressed('undo')]);
});

test('after the user’s own answer no gap is left, and a second Enter meets no new button', async () => {
  const { tell } = await start();
  tell('toast', QUESTION);
  user(inToast('[data-command=confirm]'), 'click');
  tell('toast', WAITING);
  expect(places()).toEqual(['undo']);
  expect(document.activeElement.shadowRoot.activeElement).toBe(inToast('.close'));
});

test('a question takes the focus on its safe button, and Escape gives it back', async () => {
  const { tell, background } = await start();
  document.querySelector('input').focus();
  tell('toast', QUESTION);
  expect(document.activeElement.shadowRoot.activeElement.dataset.command).toBe('decline');
  user(inToast('[data-command=decline]'), 'keydown', { key: 'Escape' });
  expect(document.activeElement.localName).toBe('input');
  expect(background.sent).toEqual([pressed('dismiss')]);
});

test('a page cannot press a button, focus it for a stray key, or change what it does', async () => {
  const { tell, background } = await start();
  tell('toast', QUESTION);
  const [confirm, decline] = [inToast('[data-command=confirm]'), inToast('[data-command=decline]')];
  confirm.click();
  confirm.dispatchEvent(new window.MouseEvent('click', { detail: 1 }));
  confirm.focus();
  user(confirm, 'click', { detail: 0 });
  expect(background.sent).toEqual([]);
  decline.dataset.command = 'confirm';
  user(decline, 'click');
  await settle();
  expect(background.sent).toEqual([pressed('decline'), pressed('dismiss')]);
});

test('a button reached by Tab works from the keyboard, once', async () => {
  const { tell, background } = await start();
  tell('toast', QUESTION);
  const confirm = inToast('[data-command=confirm]');
  confirm.focus();
  user(confirm, 'keyup', { key: 'Tab' });
  user(confirm, 'click', { detail: 0 });
  user(confirm, 'click', { detail: 0 });
  expect(background.sent).toEqual([pressed('confirm')]);
});

test('says so when the background does not answer', async () => {
  const { tell, background } = await start();
  tell('toast', DONE);
  background.isDown = true;
  user(inToast('[data-command=undo]'), 'click');
  await settle();
  expect(inToast('.card').dataset.tone).toBe('problem');
});

test('survives a second injection, and a page that removes it', async () => {
  const { tell, inject, background } = await start();
  tell('toast', QUESTION);
  inject();
  document.dispatchEvent(new Event('palisade:started'));
  document.querySelector('palisade-toast').remove();
  await settle();
  expect(background.listeners).toHaveLength(1);
  expect(inToast('.card')).toBeTruthy();
});

test('ignores malformed messages and other senders', async () => {
  const { tell } = await start();
  tell('toast', { ...DONE, buttons: [button('steal')] });
  tell('toast', null);
  tell('constructor', DONE);
  tell('toast', DONE, 'theirs');
  expect(document.querySelector('palisade-toast')).toBeNull();
});

test('a page takes neither an update of a toast that it does not show, nor what is meant for another site', async () => {
  const { tell } = await start();
  expect(tell('toast', { ...DONE, isUpdate: true })).toBe(false);
  expect(tell('toast', DONE, 'ours', 'https://elm.example')).toBeNull();
  expect(tell('locate', { scope: 'page' }, 'ours', 'https://elm.example')).toBeNull();
  expect(document.querySelector('palisade-toast')).toBeNull();
  expect([tell('toast', DONE, 'ours', 'https://oak.example'), tell('toast', { ...DONE, isUpdate: true })]).toEqual([
    true,
    true,
  ]);
  window.dispatchEvent(new window.Event('pagehide'));
  expect(document.querySelector('palisade-toast')).toBeNull();
});

test.each([
  [['Shift', 'Tab'], true],
  [['j', 'Tab'], false],
])('after the keys %s, whether its Undo has the focus is %s', async (keys, hasFocus) => {
  (await start()).tell('toast', DONE);
  for (const key of keys) user(document.body, 'keydown', { key });
  expect(document.querySelector('palisade-toast').shadowRoot.activeElement?.dataset.command === 'undo').toBe(hasFocus);
});
