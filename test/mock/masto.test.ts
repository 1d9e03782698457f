import { createOAuthAPIClient, createRestAPIClient, MastoHttpError } from 'masto';
import { describe, expect, test } from 'vitest';
import { DIALECTS, useMock } from './harness.ts';

const allPages = async (paginator) => (await Array.fromAsync(paginator)).flat();

describe.each(DIALECTS)('masto, %s', (dialect) => {
  const mock = useMock({ dialect, rateLimit: true });
  const as = (accessToken?) => createRestAPIClient({ url: mock.url, accessToken });

  test('registers, signs in and revokes', async () => {
    const redirectUri = 'https://app.example/back';
    const { clientId, clientSecret } = await as().v1.apps.create({
      clientName: 'masto',
      redirectUris: [redirectUri],
      scopes: 'read',
    });
    const consent = await mock.anyone.post('/oauth/authorize', {
      response_type: 'code',
      client_id: clientId,
      redirect_uri: redirectUri,
    });
    const code = new URL(consent.headers.location).searchParams.get('code');
    const oauth = createOAuthAPIClient({ url: mock.url });
    const { accessToken } = await oauth.token.create({
      grantType: 'authorization_code',
      clientId,
      clientSecret,
      redirectUri,
      code,
    });
    expect((await as(accessToken).v1.apps.verifyCredentials()).name).toBe('masto');
    expect((await as(accessToken).v1.accounts.verifyCredentials()).acct).toBe('member');
    await oauth.revoke({ clientId, clientSecret, token: accessToken });
    await expect(as(accessToken).v1.accounts.verifyCredentials()).rejects.toMatchObject({ statusCode: 401 });
  });

  test('reads the instance and its public list', async () => {
    await mock.extend({ showDomainBlocksTo: 'everyone', serverDomainBlocks: [{ domain: 'spam.example' }] });
    expect((await as().v1.instance.fetch()).uri).toBe('home.example');
    expect((await as().v2.instance.fetch()).domain).toBe('home.example');
    expect(await as().v1.instance.domainBlocks.fetch()).toMatchObject([{ domain: 'spam.example' }]);
  });

  test('finds, follows and blocks accounts', async () => {
    const { v1, v2 } = as('user-token');
    const [{ id }] = (await v2.search.list({ q: 'stranger@far.example', type: 'accounts', resolve: true })).accounts;
    expect((await v1.accounts.lookup({ acct: 'stranger@far.example' })).id).toBe(id);
    const stranger = v1.accounts.$select(id);
    expect((await stranger.follow()).following).toBe(true);
    expect((await stranger.fetch()).followersCount).toBe(1);
    const [member] = await allPages(stranger.followers.list());
    expect(await allPages(v1.accounts.$select(member.id).following.list({ limit: 1 }))).toMatchObject([
      { id },
      { username: 'friend' },
    ]);
    expect((await stranger.unfollow()).following).toBe(false);
    await stranger.block();
    expect(await v1.accounts.relationships.fetch({ id: [id] })).toMatchObject([{ id, blocking: true }]);
    await mock.control('generate', { kind: 'account', count: 100 });
    expect(await allPages(v1.blocks.list())).toHaveLength(101);
    expect((await stranger.unblock()).blocking).toBe(false);
  });

  test('blocks domains', async () => {
    const { domainBlocks } = as('user-token').v1;
    await domainBlocks.create({ domain: 'spam.example' });
    await mock.control('generate', { kind: 'domain', count: 199 });
    expect((await allPages(domainBlocks.list())).indexOf('spam.example')).toBe(199);
    await domainBlocks.remove({ domain: 'spam.example' });
    expect(await allPages(domainBlocks.list({ limit: 80 }))).toHaveLength(199);
  });

  test.each([
    ['domainBlocks', 'server-domain', { domain: 'spam.example', rejectMedia: true }],
    ['emailDomainBlocks', 'email-domain', { domain: 'spam.example' }],
    ['canonicalEmailBlocks', 'canonical-email', { canonicalEmailHash: 'abc' }],
  ])('manages admin.%s', async (name, kind, fields) => {
    const resource = as('admin-token').v1.admin[name];
    const block = await resource.create(fields);
    expect(block).toMatchObject(fields);
    await expect(resource.create(fields)).rejects.toBeInstanceOf(MastoHttpError);
    expect(await resource.$select(block.id).fetch()).toEqual(block);
    await mock.control('generate', { kind, count: 250 });
    expect(new Set((await allPages(resource.list())).map(({ id }) => id)).size).toBe(251);
    await resource.$select(block.id).remove();
    await expect(resource.$select(block.id).fetch()).rejects.toMatchObject({ statusCode: 404 });
  });

  test('updates a block, tests an address and takes a measure', async () => {
    const { domainBlocks, canonicalEmailBlocks, measures } = as('admin-token').v1.admin;
    const { id } = await domainBlocks.create({ domain: 'spam.example' });
    expect(await domainBlocks.$select(id).update({ publicComment: 'Spam' })).toMatchObject({
      publicComment: 'Spam',
      severity: 'silence',
    });
    const block = await canonicalEmailBlocks.create({ email: 'a.b@mail.example' });
    expect(await canonicalEmailBlocks.test({ email: 'ab+c@mail.example' })).toEqual([block]);
    const query = {
      keys: ['instance_follows'],
      startAt: '2025-03-01',
      endAt: '2025-03-01',
      instanceFollows: { domain: 'friendly.example' },
    };
    expect(await measures.create(query)).toMatchObject([{ total: '1' }]);
  });

  test('mutes, filters and reports', async () => {
    await mock.extend({ rules: [{ text: 'Be kind' }] });
    const { v1, v2 } = as('user-token');
    const { id: accountId } = await v1.accounts.lookup({ acct: 'troll@noisy.example' });
    await v1.accounts.$select(accountId).mute({ duration: 600, notifications: false });
    expect(await allPages(v1.mutes.list())).toMatchObject([{ id: accountId, muteExpiresAt: expect.any(String) }]);

    const filter = await v2.filters.create({
      title: 'a',
      context: ['home'],
      keywordsAttributes: [{ keyword: 'here' }],
    });
    const keywordsAttributes = [{ id: filter.keywords[0].id, _destroy: true }, { keyword: 'wrong' }];
    await v2.filters.$select(filter.id).update({ keywordsAttributes });
    expect((await v1.statuses.$select('101').fetch()).filtered).toMatchObject([{ keywordMatches: ['wrong'] }]);

    const ruleIds = (await v2.instance.fetch()).rules.map(({ id }) => id);
    expect(await v1.reports.create({ accountId, statusIds: ['101'], ruleIds })).toMatchObject({
      category: 'violation',
      ruleIds: ['1'],
    });
  });

  test('reads a thread, its reactions and the home timeline', async () => {
    await mock.extend({
      posts: [
        { id: '500', author: 'member', favouritedBy: ['admin', 'moderator'], boostedBy: 'admin' },
        { id: '600', author: 'friend@friendly.example', replyTo: '500' },
      ],
    });
    const { statuses, timelines } = as('user-token').v1;
    const post = statuses.$select('500');
    expect((await post.context.fetch()).descendants).toEqual(await statuses.fetch({ id: ['600'] }));
    expect(await allPages(post.favouritedBy.list())).toMatchObject([{ acct: 'moderator' }, { acct: 'admin' }]);
    expect(await allPages(post.rebloggedBy.list())).toMatchObject([{ acct: 'admin' }]);
    expect(await allPages(timelines.home.list({ limit: 1 }))).toMatchObject([{ id: '600' }, { id: '500' }]);
  });
});
