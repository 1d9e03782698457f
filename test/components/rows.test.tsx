/** @jsxImportSource preact */
import { render } from '@testing-library/preact';
import { expect, onTestFinished, test } from 'vitest';
import { useRows } from '../../entrypoints/options/list/use-rows.ts';
import { onChanges, openChannel } from '../../lib/store/changes.ts';
import { db, until } from './support/index.ts';

const LIST = { connectionId: 'mine', kind: 'domain' };

test('a list is not sorted again for another list’s change, or for its own sync state', async () => {
  const given = new Set();
  function Probe() {
    const { value } = useRows(db, LIST);
    if (value) given.add(value);
    return <p>{value?.all.length}</p>;
  }
  render(<Probe />);
  await until('the first read', () => given.size === 1);
  const channel = openChannel();
  onTestFinished(() => channel.close());

  const heard = new Promise((resolve) => onTestFinished(onChanges(resolve)));
  channel.postMessage([
    { about: 'list', ...LIST },
    { about: 'list', ...LIST, kind: 'account', targets: ['troll@noisy.example'] },
    { about: 'list', ...LIST, connectionId: 'other', targets: ['a.example'] },
  ]);
  await heard;
  await db.put('blocks', { ...LIST, target: 'a.example', fields: {} });
  channel.postMessage([{ about: 'list', ...LIST, targets: ['a.example'] }]);
  await until('the new row', () => [...given].at(-1).all.length === 1);
  expect(given.size).toBe(2);
});
