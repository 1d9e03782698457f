import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { DIALECTS, EMPTY, invalid, NOT_FOUND, SERVER_DOMAINS as PATH, useMock } from './harness.ts';

const EVERYTHING = {
  severity: 'suspend',
  reject_media: true,
  reject_reports: true,
  private_comment: 'ours',
  public_comment: '<b>theirs</b>',
  obfuscate: true,
};
const BAD_SEVERITY = invalid('Severity is not included in the list');
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

describe.each(DIALECTS)('server-domain blocks, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { admin } = mock;
  const create = async (fields) => (await admin.post(PATH, { domain: 'spam.example', ...fields })).body;

  test('are created with defaults, shown, listed and removed', async () => {
    const block = await create({});
    expect(block).toEqual({
      id: '1',
      domain: 'spam.example',
      digest: sha256('spam.example'),
      created_at: expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/),
      severity: 'silence',
      reject_media: false,
      reject_reports: false,
      private_comment: null,
      public_comment: null,
      obfuscate: false,
    });
    expect((await admin.get(`${PATH}/1`)).body).toEqual(block);
    expect((await admin.get(PATH)).body).toEqual([block]);
    expect(await admin.delete(`${PATH}/1`)).toMatchObject(EMPTY);
    expect((await admin.get(PATH)).body).toEqual([]);
    expect((await create({})).id).toBe('2');
  });

  test.each(['PUT', 'PATCH'])('%s changes only the fields sent, and never the domain', async (method) => {
    const block = await create(EVERYTHING);
    expect(block).toMatchObject(EVERYTHING);
    const json = { domain: 'other.example', severity: 'noop', private_comment: null };
    const changed = { ...block, severity: 'noop', private_comment: null };
    expect((await admin.call(method, `${PATH}/1`, { json })).body).toEqual(changed);
    expect((await admin.get(`${PATH}/1`)).body).toEqual(changed);
  });

  test.each(['GET', 'PUT', 'DELETE'])('%s of an unknown id is 404', async (method) => {
    expect(await admin.call(method, `${PATH}/9`)).toMatchObject(NOT_FOUND);
    expect(await admin.call(method, `${PATH}/nine`)).toMatchObject(NOT_FOUND);
  });

  test('the domain is required', async () => {
    expect(await admin.post(PATH, {})).toMatchObject(invalid("Domain can't be blank"));
  });

  test('the same domain conflicts, whatever the severities', async () => {
    const block = await create({ severity: 'noop' });
    const answer = await admin.post(PATH, { domain: 'SPAM.example', severity: 'suspend' });
    expect(answer.status).toBe(422);
    expect(answer.body).toEqual({
      error: 'You have already imposed stricter limits on spam.example.',
      existing_domain_block: block,
    });
  });

  test.each(['Suspend', 'limit', '', null])('severity %j is refused and changes nothing', async (severity) => {
    expect(await admin.post(PATH, { domain: 'a.example', severity })).toMatchObject(BAD_SEVERITY);
    const block = await create({});
    const update = await admin.put(`${PATH}/${block.id}`, { severity, obfuscate: true });
    expect(update).toMatchObject(dialect === 'documented' ? { status: 500 } : BAD_SEVERITY);
    expect((await admin.get(PATH)).body).toEqual([block]);
  });

  test('booleans are cast as Rails casts them', async () => {
    await create({});
    const cast = async (obfuscate) => (await admin.put(`${PATH}/1`, { obfuscate })).body.obfuscate;
    for (const value of [false, 0, '0', 'f', 'F', 'false', 'FALSE', 'off', 'OFF'])
      expect(await cast(value)).toBe(false);
    for (const value of [true, 1, 'true', 'False', 'no', 'Off']) expect(await cast(value)).toBe(true);
    for (const obfuscate of ['', null]) expect((await admin.put(`${PATH}/1`, { obfuscate })).status).toBe(422);
  });

  test.each([
    [{ severity: 'suspend' }, { severity: 'suspend' }, true],
    [{ severity: 'silence', reject_media: true }, { severity: 'suspend' }, true],
    [{ severity: 'suspend' }, { severity: 'silence' }, false],
    [{ severity: 'silence' }, { severity: 'noop', reject_media: true }, false],
    [{ severity: 'noop', reject_media: true }, { severity: 'silence' }, false],
    [{ severity: 'noop', reject_reports: true }, { severity: 'silence', reject_media: true }, false],
    [{ severity: 'silence', reject_media: true }, { severity: 'silence', reject_media: true }, true],
    [{ severity: 'noop' }, {}, true],
  ])('under a parent with %j, the source creates %j: %s', async (parent, child, created) => {
    const existing_domain_block = await create(parent);
    const answer = await admin.post(PATH, { domain: 'a.b.spam.example', ...child });
    expect(answer).toMatchObject(
      created && dialect === 'current' ? { status: 200 } : { status: 422, body: { existing_domain_block } },
    );
  });

  test('only the longest covering block is compared, a bare TLD counts, and that comes before validation', async () => {
    await create({ domain: 'spam.example', severity: 'silence' });
    await create({ domain: 'example', severity: 'suspend' });
    expect((await create({ domain: 'a.spam.example', severity: 'noop' })).existing_domain_block.domain).toBe(
      'spam.example',
    );
    expect((await create({ domain: 'not_valid.example' })).existing_domain_block.domain).toBe('example');
  });

  test.each(['on creation', 'on update'])(
    'a suspension %s hides accounts until lifted, and ends follows for good',
    async (when) => {
      await create({ domain: 'example', severity: when === 'on creation' ? 'suspend' : 'silence' });
      if (when === 'on update') await admin.put(`${PATH}/1`, { severity: 'suspend' });
      const lookup = () => admin.get('/api/v1/accounts/lookup?acct=friend@friendly.example');
      expect(await lookup()).toMatchObject(NOT_FOUND);
      await admin.delete(`${PATH}/1`);
      expect((await lookup()).body).toMatchObject({ followers_count: 0, following_count: 0 });
    },
  );
});

describe('the public list', () => {
  const mock = useMock({ dialect: 'current' });
  const LIST = '/api/v1/instance/domain_blocks';
  const serverDomainBlocks = [
    { domain: 'hateful.example', severity: 'suspend', obfuscate: true, publicComment: 'why' },
    { domain: 'z.example' },
    { domain: 'quiet.example', severity: 'noop' },
    { domain: 'b.example' },
  ];

  test('is an empty 404 to those from whom it is hidden', async () => {
    expect(await mock.admin.get(LIST)).toMatchObject({ status: 404, text: '' });
    await mock.extend({ showDomainBlocksTo: 'users' });
    expect(await mock.anyone.get(LIST)).toMatchObject({ status: 404, text: '' });
    expect((await mock.user.get(LIST)).status).toBe(200);
  });

  test('is sorted and obfuscated, leaves out noop, and has comments only if they are revealed', async () => {
    await mock.extend({ showDomainBlocksTo: 'everyone', showCommentsTo: 'users', serverDomainBlocks });
    const { body } = await mock.anyone.get(LIST);
    expect(body.map(({ domain }) => domain)).toEqual(['b.example', 'z.example', 'hate***.****ple']);
    expect(body[2]).toMatchObject({ digest: sha256('hateful.example'), severity: 'suspend', comment: null });
    expect((await mock.user.get(LIST)).body[2].comment).toBe('why');
  });

  test('has Rack’s weak tag, and is a 304 for exactly that tag until it changes', async () => {
    await mock.extend({ showDomainBlocksTo: 'everyone', serverDomainBlocks });
    const { text, headers } = await mock.anyone.get(LIST);
    const { etag } = headers;
    const ask = (tag) => mock.anyone.call('GET', LIST, { headers: { 'if-none-match': tag } });
    expect(etag).toBe(`W/"${sha256(text).slice(0, 32)}"`);
    expect(await ask(etag)).toMatchObject({ status: 304, text: '', headers: { etag, vary: 'Origin' } });
    for (const tag of [etag.slice(2), `"a", ${etag}`, '*']) expect((await ask(tag)).status).toBe(200);
    await mock.admin.post('/api/v1/admin/domain_blocks', { domain: 'new.example' });
    expect((await ask(etag)).status).toBe(200);
  });

  test.each([
    [{ showDomainBlocksTo: 'everyone' }, 'max-age=300, public, stale-while-revalidate=30, stale-if-error=86400'],
    [{ showDomainBlocksTo: 'everyone', requireSignIn: true }, 'private, no-store'],
    [{ showDomainBlocksTo: 'users' }, 'private, no-store'],
  ])('with %j has Cache-Control: %s', async (settings, expected) => {
    await mock.extend(settings);
    expect((await mock.user.get(LIST)).headers['cache-control']).toBe(expected);
  });
});

describe('measures', () => {
  const mock = useMock({ dialect: 'current' });
  const MEASURES = '/api/v1/admin/measures';
  const period = { start_at: '2025-03-01', end_at: '2025-03-02' };

  test('count follows in each direction, with or without subdomains', async () => {
    await mock.extend({
      accounts: [{ acct: 'other@sub.friendly.example' }],
      follows: ['other@sub.friendly.example', 'friend@friendly.example'].map((to) => ({
        from: 'admin',
        to,
        createdAt: '2025-03-02T10:00:00Z',
      })),
    });
    const { body } = await mock.as('moderator-token').post(MEASURES, {
      ...period,
      keys: ['instance_follows', 'unknown', 'instance_followers'],
      instance_follows: { domain: 'friendly.example', include_subdomains: true },
      instance_followers: { domain: 'friendly.example' },
    });
    expect(body).toMatchObject([
      { key: 'instance_follows', total: '3', data: [{ value: '0' }, { value: '1' }] },
      { key: 'instance_followers', total: '1' },
    ]);
    const form = `${new URLSearchParams(period)}&keys[]=instance_follows&instance_follows[domain]=friendly.example`;
    expect((await mock.admin.call('POST', MEASURES, { body: form })).body[0].total).toBe('2');
  });

  test.each(['keys', 'start_at', 'end_at', 'instance_follows'])('need %s', async (name) => {
    const json = {
      ...period,
      keys: ['instance_follows'],
      instance_follows: { domain: 'a.example' },
      [name]: undefined,
    };
    expect(await mock.admin.post(MEASURES, json)).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining(name) },
    });
  });

  test('need the broad scope and View Dashboard', async () => {
    await mock.extend({
      tokens: [
        { token: 'narrow', user: 'admin', scopes: ['admin:read:domain_blocks'] },
        { token: 'no-role', user: 'member', scopes: ['admin:read'] },
      ],
    });
    expect((await mock.as('narrow').post(MEASURES)).body.error).toBe('This action is outside the authorized scopes');
    expect((await mock.as('no-role').post(MEASURES)).body.error).toBe('This action is not allowed');
  });
});
