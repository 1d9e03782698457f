import { expect, onTestFinished, test, vi } from 'vitest';
import { hashEmail } from '../../lib/blocks/email.ts';
import * as search from '../../lib/features/search/history.ts';
import {
  all,
  click,
  connect,
  dialogOf,
  fill,
  idle,
  inspectWidths,
  openManager,
  send,
  serve,
  stored,
  textOf,
  textsOf,
  waitForText,
} from './support/index.ts';

const titles = () => textsOf('.batch .notice-title');

/** Keeps History from being read until it is let go. */
function holdIndex() {
  const { promise, resolve } = Promise.withResolvers();
  const { update } = search.HistoryIndex.prototype;
  const spy = vi.spyOn(search.HistoryIndex.prototype, 'update').mockImplementation(async function* (changes) {
    await promise;
    yield* update.call(this, changes);
  });
  onTestFinished(() => spy.mockRestore());
  return resolve;
}

async function block(connectionId, kind, targets, more = {}) {
  await send('queue.submit', {
    connectionId,
    kind,
    origin: 'manager',
    requests: targets.map((target) => ({ op: 'add', target })),
    ...more,
  });
  await idle();
}

test('a search finds a row of a batch, an edited reason and an email address', async () => {
  await serve();
  const connectionId = await connect('admin-token');
  const hash = await hashEmail('spammer@mail.example');
  await block(connectionId, 'domain', ['one.example'], { reason: 'first thoughts' });
  await block(connectionId, 'domain', ['two.example', 'bücher.example']);
  await block(connectionId, 'canonicalEmail', [hash]);
  await openManager('#/history');
  await expect.poll(titles).toHaveLength(3);

  await fill('Search', 'BÜCHER');
  await expect.poll(titles).toEqual(['Blocked 2 domains']);
  await fill('Search', 'Spam.mer+x@mail.example');
  await expect.poll(titles).toEqual([expect.stringContaining(hash.slice(0, 8))]);
  await fill('Search', 'brigading');
  await waitForText('Nothing in the history matches');

  await send('notes.save', { connectionId, kind: 'domain', targets: ['one.example'], reason: 'Brigading' });
  await expect.poll(titles).toContain('Blocked one.example');
  await waitForText('Reason, as edited since: Brigading');
  await openManager('#/history');
  await fill('Search', 'brigading');
  await expect.poll(titles).toContain('Blocked one.example');
  await inspectWidths('history-search');
  await block(connectionId, 'domain', ['brigading.example']);
  await expect.poll(() => titles()[0]).toBe('Blocked brigading.example');
});

test('until History has been read, a search shows no card and does not say that nothing matches', async () => {
  await serve();
  const connectionId = await connect();
  for (const domain of ['one.example', 'two.example']) await block(connectionId, 'domain', [domain]);
  const release = holdIndex();
  await openManager('#/history');
  await expect.poll(titles).toHaveLength(2);

  await fill('Search', 'one');
  expect(all('.batch')).toEqual([]);
  await waitForText('Searching…');
  expect(textOf()).not.toContain('Nothing in the history matches');
  release();
  await expect.poll(titles).toEqual(['Blocked one.example']);
  await click('Undo');
  await expect.poll(titles).toEqual(['Unblocked one.example', 'Blocked one.example (since lifted)']);
});

test('the newest cards, read late, do not pass a search for finished', async () => {
  await serve();
  await connect();
  holdIndex();
  const newest = Promise.withResolvers();
  vi.spyOn(search, 'newestBatches').mockReturnValueOnce(newest.promise);
  await openManager('#/history');
  await fill('Search', 'one');
  await waitForText('Searching…');
  // Behind the search's own read, so that it has ended.
  await stored('batches');
  newest.resolve([]);
  await click('Clear history');
  await dialogOf();
  expect(textOf()).toContain('Searching…');
});
