import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DIALECTS, DOMAINS, EMAIL_DOMAINS, EMAILS, SERVER_DOMAINS, useMock } from './harness.ts';

const LISTS = [
  { kind: 'domain', path: DOMAINS, size: 100, isAdmin: false },
  { kind: 'account', path: '/api/v1/blocks', size: 40, isAdmin: false },
  { kind: 'server-domain', path: SERVER_DOMAINS, size: 100, isAdmin: true },
  { kind: 'email-domain', path: EMAIL_DOMAINS, size: 100, isAdmin: true },
  { kind: 'canonical-email', path: EMAILS, size: 100, isAdmin: true },
];

/** Generated names hold the id of their block. */
const idOf = (row) => Number(typeof row === 'string' ? /\d+/.exec(row)[0] : (row.username?.slice(4) ?? row.id));

describe.each(DIALECTS)('paging, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { admin } = mock;
  const current = dialect === 'current';

  describe.each(LISTS)('$path', ({ kind, path, size, isAdmin }) => {
    const generate = (count) => mock.control('generate', { kind, count, by: 'admin' });
    const ids = async (query) => (await admin.get(`${path}?${query}`)).body.map(idOf);

    test('has its own default and maximum', async () => {
      await generate(501);
      expect(await ids('')).toHaveLength(size);
      expect(await ids('limit=99999999999999999999')).toHaveLength(
        current && kind === 'server-domain' ? 500 : size * 2,
      );
      expect(await ids('limit=-5')).toHaveLength(5);
      expect(await ids('limit=12abc')).toHaveLength(12);
      for (const limit of ['0', '', 'junk']) expect((await admin.get(`${path}?limit=${limit}`)).status).toBe(400);
    });

    test('links to the next page only when full, and carries only the limit', async () => {
      await generate(4);
      const base = mock.url + path;
      const prev = isAdmin && current ? 'min_id' : 'since_id';
      const first = await admin.get(`${path}?limit=2&other=1`);
      expect(first.headers.link).toBe(
        `<${base}?limit=2&max_id=3>; rel="next", <${base}?limit=2&${prev}=4>; rel="prev"`,
      );
      const last = await admin.get((await admin.get(first.links.next)).links.next);
      expect([last.body, last.headers.link]).toEqual([[], undefined]);
      expect((await admin.get(path)).headers.link).toBe(`<${base}?${prev}=4>; rel="prev"`);
    });

    test('reads its cursors as exclusive bounds', async () => {
      await generate(9);
      const honoursMinId = isAdmin || !current;
      expect(await ids('limit=2&max_id=5abc')).toEqual([4, 3]);
      expect(await ids('limit=2&since_id=3')).toEqual([9, 8]);
      expect(await ids('since_id=3&max_id=6')).toEqual([5, 4]);
      expect(await ids('limit=2&min_id=3&since_id=7')).toEqual(honoursMinId ? [5, 4] : [9, 8]);
      expect(await ids('min_id=2&max_id=5')).toEqual(honoursMinId ? [4, 3] : [4, 3, 2, 1]);
      expect(await ids('max_id=junk')).toEqual([]);
      expect(await ids('since_id=junk')).toEqual([]);
      expect(await ids('limit=1&max_id=')).toEqual([9]);
    });

    test('following Link visits each row once while rows come and go', async () => {
      const remove = (row) => {
        if (kind === 'domain') return admin.delete(path, { domain: row });
        return kind === 'account'
          ? admin.post(`/api/v1/accounts/${row.id}/unblock`)
          : admin.delete(`${path}/${row.id}`);
      };
      const change = fc.record({ added: fc.nat(2), removed: fc.array(fc.nat(), { maxLength: 2 }) });
      const walk = fc.asyncProperty(
        fc.integer({ min: 1, max: 25 }),
        fc.integer({ min: 1, max: 7 }),
        fc.array(change),
        async (count, limit, changes) => {
          await mock.control('reset', {});
          await generate(count);
          const rows = (await admin.get(path)).body;
          const expected = new Set(rows.map(idOf));
          const seen = [];
          const pending = [...changes];
          for (let next = `${path}?limit=${limit}`; next; ) {
            const page = await admin.get(next);
            seen.push(...page.body.map(idOf));
            next = page.links.next;
            const { added = 0, removed = [] } = pending.shift() ?? {};
            await generate(added);
            for (const row of removed.map((index) => rows[index % count])) {
              await remove(row);
              if (!seen.includes(idOf(row))) expected.delete(idOf(row));
            }
          }
          expect(seen).toEqual([...expected]);
        },
      );
      await fc.assert(walk, { seed: 20_250_301, numRuns: 20 });
    });
  });

  test.each(['following', 'followers'])('%s are paged by 40, and at most 80', async (list) => {
    const accts = Array.from({ length: 90 }, (_, n) => `user${n}@crowd.example`);
    const follows = accts.map((acct) =>
      list === 'following' ? { from: 'admin', to: acct } : { from: acct, to: 'admin' },
    );
    await mock.extend({ accounts: accts.map((acct) => ({ acct })), follows });
    const path = `/api/v1/accounts/${await mock.idOf('admin')}/${list}`;
    expect((await admin.get(path)).body).toHaveLength(40);
    const first = await admin.get(`${path}?limit=500`);
    const second = await admin.get(first.links.next);
    expect(first.body).toHaveLength(80);
    expect([...first.body, ...second.body].map(({ acct }) => acct)).toEqual(accts.toReversed());
    expect((await admin.get('/api/v1/accounts/verify_credentials')).body[`${list}_count`]).toBe(90);
  });
});
