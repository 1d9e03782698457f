import { expect, test } from 'vitest';
import { apiRoutes } from '../../mock-server/app.ts';
import { DOMAINS, useMock } from './harness.ts';
import { checkAgainstOpenApi } from './openapi-check.ts';

const mock = useMock();

test('describes exactly the routes that the mock has', async () => {
  const { body } = await mock.anyone.get('/openapi.json');
  const described = Object.entries(body.paths).flatMap(([path, item]) =>
    Object.keys(item).map((verb) => `${verb} ${path}`),
  );
  const served = apiRoutes.map(({ method, path }) => `${method} ${path.replace(/:(\w+)/g, '{$1}')}`);
  expect(body.openapi).toBe('3.1.0');
  expect(body.servers).toEqual([{ url: mock.url }]);
  expect(described.sort()).toEqual(served.sort());
});

test('has unique operation ids and no dangling reference', async () => {
  const { body, text } = await mock.anyone.get('/openapi.json');
  const ids = [...text.matchAll(/"operationId":"(\w+)"/g)].map(([, id]) => id);
  expect(new Set(ids).size).toBe(apiRoutes.length);
  const referenced = new Set([...text.matchAll(/#\/components\/schemas\/(\w+)/g)].map(([, name]) => name));
  expect([...referenced].sort()).toEqual(Object.keys(body.components.schemas).sort());
});

test('the check that every test runs rejects a wrong body, status or media type', async () => {
  const real = await mock.user.get(DOMAINS);
  const check = (change) => checkAgainstOpenApi(mock.url, 'GET', DOMAINS, { ...real, ...change });
  await expect(check({ body: [1] })).rejects.toThrow('must be string');
  await expect(check({ status: 201 })).rejects.toThrow('not described');
  await expect(check({ headers: { 'content-type': 'text/html' } })).rejects.toThrow('not described');
});
