/** @jsxImportSource preact */
import { render } from '@testing-library/preact';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openChannel } from '../../lib/store/changes.ts';
import { ReadFailure } from '../../lib/ui/read-failure.tsx';
import { aboutConnections, useStored } from '../../lib/ui/stored.ts';
import {
  choose,
  click,
  fill,
  idle,
  inspectWidths,
  openManager,
  rowNames,
  scenarioWith,
  start,
  textOf,
  until,
  waitForNoText,
  waitForText,
} from './support/index.ts';

function announce(...changes) {
  const channel = openChannel();
  channel.postMessage(changes);
  channel.close();
}

describe('useStored', () => {
  /** Shows what the hook gives. Each read waits in `reads` until the test ends it. */
  function watch() {
    const reads = [];
    const painted = [];
    function Probe({ subject, page = 1 }) {
      const read = () => new Promise((resolve, reject) => reads.push({ subject, resolve, reject }));
      const { status, value } = useStored(read, [subject], { when: aboutConnections, rereadOn: [page] });
      painted.push(`${subject} ${status} ${value}`);
      return (
        <>
          <p>{painted.at(-1)}</p>
          <ReadFailure />
        </>
      );
    }
    const { rerender } = render(<Probe subject="a" />);
    return { reads, painted, show: (props) => rerender(<Probe {...props} />) };
  }

  test('never gives one subject’s value for another, even if that read ends last', async () => {
    const { reads, painted, show } = watch();
    reads[0].resolve('of a');
    await waitForText('a ready of a');
    show({ subject: 'b' });
    show({ subject: 'c' });
    reads[2].resolve('of c');
    reads[1].resolve('of b');
    await waitForText('c ready');
    expect([...new Set(painted)]).toEqual([
      'a loading undefined',
      'a ready of a',
      'b loading undefined',
      'c loading undefined',
      'c ready of c',
    ]);
  });

  test('keeps the value while it reads the same thing again, once for all that changed meanwhile', async () => {
    const { reads, show } = watch();
    reads[0].resolve('first');
    await waitForText('a ready first');
    for (const page of [2, 3, 4]) show({ subject: 'a', page });
    expect([textOf(), reads.length]).toEqual(['a ready first', 2]);
    reads[1].resolve('second');
    await waitForText('a ready second');
    reads[2].resolve('third');
    await waitForText('a ready third');
    expect(reads).toHaveLength(3);
  });

  test('says that a read failed, keeps the last value, and recovers at the next change', async () => {
    const { reads } = watch();
    reads[0].resolve('first');
    announce({ about: 'connections' });
    await until('a second read', () => reads[1]);
    reads[1].reject(new Error('The disk is gone'));
    await waitForText(/a failed first.*could not read.*The disk is gone/);
    announce({ about: 'everything' });
    (await until('a third read', () => reads[2])).resolve('third');
    await until('the notice to go', () => textOf() === 'a ready third');
  });
});

const BLOCKS = scenarioWith({
  domainBlocks: [
    { by: 'member', domain: 'mine.example' },
    { by: 'admin', domain: 'theirs.example' },
  ],
});

/** Every state that the screen goes through from now on. */
function recordScreens() {
  const screens = [];
  const observer = new MutationObserver(() => screens.push(textOf().replace(/.*History Connections /, '')));
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  onTestFinished(() => observer.disconnect());
  return screens;
}

test('a list never shows the rows of the last connection or kind', async () => {
  await start('#/domains', ['user-token', 'admin-token'], { scenario: BLOCKS });
  await waitForText('mine.example');
  const screens = recordScreens();
  await choose('Connection', 'admin@home.example');
  await waitForText('theirs.example');
  await click('Accounts');
  await waitForText('Nothing is blocked here yet');
  expect(screens.filter((text) => /mine\.example|^Accounts.*theirs\.example/.test(text))).toEqual([]);
});

test('Find a block never shows the answer for the last name', async () => {
  await start('#/find', ['user-token'], { scenario: BLOCKS });
  await fill('Who or what', 'mine.example');
  await waitForText('1 of your blocks applies');
  await fill('Who or what', 'other.example');
  expect(textOf()).not.toContain('1 of your blocks applies');
  await waitForText('None of your blocks applies');
});

test.each([
  ['domains', 'blocks', 'This list could not be read.', 'mine.example'],
  ['history', 'batches', 'Clear history', 'Nothing yet.'],
  ['subscriptions', 'subscriptionGroups', 'Subscriptions', 'Address of the list'],
])('%s says that it cannot read its %s, and reads them again when asked', async (route, store, failed, ready) => {
  await start('#/connections', ['user-token'], { scenario: BLOCKS });
  await idle();
  const { transaction } = IDBDatabase.prototype;
  const broken = vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(function (names, ...more) {
    if ([names].flat().includes(store)) throw new DOMException('Connection is closing.', 'InvalidStateError');
    return transaction.call(this, names, ...more);
  });
  onTestFinished(() => broken.mockRestore());
  await openManager(`#/${route}`);
  await waitForText(new RegExp(`${failed}.*Palisade could not read.*Connection is closing`));
  expect([rowNames(), /Loading…|Nothing/.test(textOf())]).toEqual([[], false]);
  await inspectWidths(`unread-${route}`);

  broken.mockRestore();
  await click('Read it again');
  await waitForText(ready);
  await waitForNoText('could not read');
});
