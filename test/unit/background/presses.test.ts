import { beforeEach, expect, test, vi } from 'vitest';
import { answerCommand, carryOutPresses } from '../../../entrypoints/background/presses.ts';
import { press } from '../../../lib/ui/press.ts';

const { browser, stored } = vi.hoisted(() => {
  const stored = {};
  const session = {
    set: async (items) => void Object.assign(stored, items),
    remove: async (key) => void delete stored[key],
  };
  return { stored, browser: { storage: { session }, runtime: { id: 'ours', getURL: () => 'extension://ours/' } } };
});
vi.mock('../../../lib/browser.ts', () => ({ browser }));

const POPUP = { id: 'ours', url: 'extension://ours/popup.html' };
const UNDO = { control: 'undo', selections: [{ batchId: 'one' }] };
const control = vi.fn();
const starting = Promise.resolve({ engine: { control } });
beforeEach(() => void control.mockReset());

test('a press that comes both ways is carried out once, and leaves no copy', async () => {
  browser.runtime.sendMessage = (message) => {
    carryOutPresses(starting, stored);
    return answerCommand(starting, message, POPUP);
  };
  await press('queue.control', UNDO);
  expect([control.mock.calls, stored]).toEqual([[['undo', { batchId: 'one' }]], {}]);
});

test('a press whose message never arrives is carried out from its copy', async () => {
  browser.runtime.sendMessage = () => new Promise(() => undefined);
  void press('queue.control', UNDO);
  carryOutPresses(starting, stored);
  await expect.poll(() => [control.mock.calls.length, stored]).toEqual([1, {}]);
});

test('a message that meets the background as it stops is sent again', async () => {
  browser.runtime.sendMessage = vi
    .fn((message) => answerCommand(starting, message, POPUP))
    .mockRejectedValueOnce(new Error('The channel closed.'));
  await press('queue.control', UNDO);
  expect(control).toHaveBeenCalledOnce();
});

test('a press that is said to have failed is not left to be carried out later', async () => {
  browser.runtime.sendMessage = () => Promise.reject(new Error('No receiver.'));
  await expect(press('queue.control', UNDO)).rejects.toThrow('stopped');
  expect(stored).toEqual({});
});

test('a content script cannot pass a command off as a press', async () => {
  const page = { id: 'ours', url: 'https://site.example/', tab: { id: 1 }, frameId: 0 };
  const reply = await answerCommand(starting, { type: 'queue.control', payload: UNDO, key: 'press 1' }, page);
  expect([reply.problem.code, control.mock.calls]).toEqual(['badMessage', []]);
});
