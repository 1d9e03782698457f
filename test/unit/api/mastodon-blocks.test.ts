import { describe, expect, test } from 'vitest';
import { codeFrom, json, lines, on, problemFrom, refusal, seen } from './network.ts';
import { blocksOf, serviceFor } from './services.ts';

const created_at = '2030-01-02T03:04:05.678Z';
const createdAt = Date.parse(created_at);

describe("a user's domain blocks", () => {
  test('list, add and remove', async () => {
    on('GET /api/v1/domain_blocks', ['a.example']);
    on('POST /api/v1/domain_blocks', {});
    on('DELETE /api/v1/domain_blocks', {});
    const api = blocksOf('domain');
    expect((await api.page()).items).toEqual([{ target: 'a.example', fields: {} }]);
    expect(await api.add({ target: 'b.example' }, {})).toEqual({ target: 'b.example', fields: {} });
    await api.remove({ target: '*.old&odd=1' });
    expect(seen[1]?.body).toEqual({ domain: 'b.example' });
    expect([...(seen[2]?.url.searchParams ?? [])]).toEqual([['domain', '*.old&odd=1']]);
  });

  test('the preview gives both counts, and nothing less will do', async () => {
    const preview = () => serviceFor().follows?.onDomain('a.example');
    on('GET /api/v1/domain_blocks/preview', { following_count: 2, followers_count: 3 });
    expect(await preview()).toEqual({ following: 2, followers: 3 });
    expect(lines()).toEqual(['GET /api/v1/domain_blocks/preview?domain=a.example']);
    for (const answer of [{}, { following_count: 0 }, { following_count: -1, followers_count: 0 }]) {
      on('GET /api/v1/domain_blocks/preview', answer);
      expect(await codeFrom(preview())).toBe('badAnswer');
    }
  });
});

describe('server-domain blocks', () => {
  const PATH = '/api/v1/admin/domain_blocks';
  const entity = { id: '7', domain: 'a.example', created_at, severity: 'silence', reject_media: true };
  const ref = { target: 'a.example', remoteId: '7' };
  const fields = { severity: 'silence', rejectMedia: true, rejectReports: false, obfuscate: false } as const;
  const block = { ...ref, createdAt, fields: { ...fields, publicComment: '', privateComment: '' } };

  test('list, show, add, update and remove', async () => {
    on(`ALL ${PATH}`, ({ method }) => (method === 'GET' ? [entity] : entity));
    on(`ALL ${PATH}/7`, ({ method }) => (method === 'DELETE' ? {} : { ...entity, public_comment: null }));
    const api = blocksOf('serverDomain');
    expect((await api.page()).items).toEqual([block]);
    expect(await api.get(ref)).toEqual(block);
    expect(await api.add(ref, { ...fields, publicComment: 'spam', privateComment: '' })).toEqual(block);
    expect(await api.update(ref, { publicComment: '' })).toEqual(block);
    await api.remove(ref);
    expect(seen.map(({ line, body }) => [line, body])).toEqual([
      [`GET ${PATH}?limit=500`, undefined],
      [`GET ${PATH}/7`, undefined],
      [
        `POST ${PATH}`,
        {
          domain: 'a.example',
          severity: 'silence',
          reject_media: true,
          reject_reports: false,
          obfuscate: false,
          public_comment: 'spam',
        },
      ],
      [`PUT ${PATH}/7`, { public_comment: '' }],
      [`DELETE ${PATH}/7`, undefined],
    ]);
  });

  test('a conflict is known by its shape alone', async () => {
    const add = () => blocksOf('serverDomain').add({ target: 'sub.a.example' }, fields);
    on(`POST ${PATH}`, json({ error: 'Bereits gesperrt', existing_domain_block: entity }, 422));
    expect(await problemFrom(add())).toEqual({ code: 'conflict', existing: block });
    on(`POST ${PATH}`, refusal(422, 'You have already imposed stricter limits on a.example.'));
    expect(await codeFrom(add())).toBe('rejected');
  });

  test.each([{ id: 7 }, { id: '7/..' }, { domain: null }])(
    'a row with %j is counted, and hides no other',
    async (flaw) => {
      on(`GET ${PATH}`, [{ ...entity, ...flaw }, entity]);
      expect(await blocksOf('serverDomain').page()).toEqual({ items: [block], unread: 1 });
    },
  );

  test.each([
    [{ severity: null }, { fields: { ...block.fields, severity: undefined } }],
    [{ severity: 'limit' }, { fields: { ...block.fields, severity: undefined } }],
    [{ created_at: 'yesterday' }, { createdAt: undefined }],
    [{ reject_media: 'no' }, { fields: { ...block.fields, rejectMedia: false } }],
  ])('a row with %j is shown without that value', async (flaw, shown) => {
    on(`GET ${PATH}`, [{ ...entity, ...flaw }, entity]);
    expect(await blocksOf('serverDomain').page()).toEqual({ items: [{ ...block, ...shown }, block] });
  });

  test('a page of nothing but odd rows is a bad answer, and not an empty list', async () => {
    on(`GET ${PATH}`, [{ name: 'a' }, { name: 'b' }]);
    expect(await codeFrom(blocksOf('serverDomain').page())).toBe('badAnswer');
  });

  test('the server-wide counts include subdomains, and need both measures', async () => {
    const measures = [
      { key: 'instance_followers', total: '5' },
      { key: 'instance_follows', total: '4' },
    ];
    on('POST /api/v1/admin/measures', measures);
    expect(await serviceFor().follows?.serverWide('a.example')).toEqual({ following: 4, followers: 5 });
    expect(seen[0]?.body).toMatchObject({ instance_follows: { domain: 'a.example', include_subdomains: true } });
    on('POST /api/v1/admin/measures', measures.slice(1));
    expect(await codeFrom(serviceFor().follows?.serverWide('a.example'))).toBe('badAnswer');
  });
});

test('email-domain blocks: list, show, add and remove', async () => {
  const PATH = '/api/v1/admin/email_domain_blocks';
  const history = [
    { day: '86400', accounts: '1', uses: '3' },
    { day: '0', accounts: '0', uses: '0' },
  ];
  const entity = { id: '8', domain: 'mail.example', created_at, allow_with_approval: true, history };
  const ref = { target: 'mail.example', remoteId: '8' };
  const block = { ...ref, createdAt, fields: { allowWithApproval: true }, attempts: [{ day: 86_400_000, uses: 3 }] };
  on(`ALL ${PATH}`, ({ method }) => (method === 'GET' ? [entity] : entity));
  on(`ALL ${PATH}/8`, ({ method }) => (method === 'GET' ? entity : {}));
  const api = blocksOf('emailDomain');
  expect([(await api.page()).items, await api.get(ref), await api.add(ref, block.fields)]).toEqual([
    [block],
    block,
    block,
  ]);
  await api.remove(ref);
  expect(lines()).toEqual([`GET ${PATH}?limit=200`, `GET ${PATH}/8`, `POST ${PATH}`, `DELETE ${PATH}/8`]);
  expect(seen[2]?.body).toEqual({ domain: 'mail.example', allow_with_approval: true });
  expect(api.update).toBeUndefined();
});

test('canonical-email blocks: list, show, add by hash, test and remove', async () => {
  const PATH = '/api/v1/admin/canonical_email_blocks';
  const block = { target: 'f'.repeat(64), remoteId: '9', fields: {} };
  const entity = { id: '9', canonical_email_hash: block.target };
  on(`ALL ${PATH}`, ({ method }) => (method === 'GET' ? [entity] : entity));
  on(`ALL ${PATH}/9`, ({ method }) => (method === 'GET' ? entity : {}));
  on(`POST ${PATH}/test`, [entity]);
  const api = blocksOf('canonicalEmail');
  expect([(await api.page()).items, await api.get(block), await api.add(block, {})]).toEqual([[block], block, block]);
  expect(await serviceFor().testEmail?.('a+b@mail.example')).toEqual([block]);
  await api.remove(block);
  expect(seen.slice(2).map(({ line, body }) => [line, body])).toEqual([
    // An `email` parameter would win over the hash, even an empty one.
    [`POST ${PATH}`, { canonical_email_hash: block.target }],
    [`POST ${PATH}/test`, { email: 'a+b@mail.example' }],
    [`DELETE ${PATH}/9`, undefined],
  ]);
});
