// Messages that a release had, and that no screen sends any more.
import { expect, test } from 'vitest';
import { connect, idle, send, serve, stored } from './support/index.ts';

test('rows staged by queue.stageBundled are sent with their batch', async () => {
  await serve();
  const list = { connectionId: await connect('admin-token'), kind: 'serverDomain' };
  const shapes = ['silence', 'noop'].map((severity) => ({ op: 'add', fields: { severity } }));
  const bundles = [
    { targets: ['a.example', 'b.example'], shapes, shapeOf: [1, 0] },
    { targets: ['c.example'], shapes, shapeOf: [1] },
  ];
  const stage = await send('queue.stageBundled', { ...list, stage: { id: 'list', position: 0 }, bundles });
  expect(stage).toEqual({ id: 'list', position: 3 });
  await send('queue.submit', { ...list, origin: 'import', stage, requests: [{ op: 'add', target: 'd.example' }] });
  await idle();

  expect((await stored('actions')).map(({ target, fields, state }) => [target, fields.severity, state])).toEqual([
    ['a.example', 'noop', 'done'],
    ['b.example', 'silence', 'done'],
    ['c.example', 'noop', 'done'],
    ['d.example', 'silence', 'done'],
  ]);
});
