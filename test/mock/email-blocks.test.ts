import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { DIALECTS, EMAIL_DOMAINS, EMAILS, EMPTY, invalid, NOT_FOUND, refusal, useMock } from './harness.ts';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

describe.each(DIALECTS)('email-domain blocks, %s', (dialect) => {
  const mock = useMock({ dialect });
  const { admin } = mock;

  test('are created with a week of history, shown, listed and removed', async () => {
    const { body } = await admin.post(EMAIL_DOMAINS, { domain: 'foo' });
    const midnight = Date.parse(body.created_at.slice(0, 10)) / 1000;
    expect(body).toEqual({
      id: '1',
      domain: 'foo',
      created_at: expect.any(String),
      history: [0, 1, 2, 3, 4, 5, 6].map((ago) => ({ day: String(midnight - ago * 86_400), accounts: '0', uses: '0' })),
      ...(dialect === 'current' && { allow_with_approval: false }),
    });
    expect((await admin.get(`${EMAIL_DOMAINS}/1`)).body).toEqual(body);
    expect((await admin.get(EMAIL_DOMAINS)).body).toEqual([body]);
    expect(await admin.delete(`${EMAIL_DOMAINS}/1`)).toMatchObject(EMPTY);
    expect(await admin.get(`${EMAIL_DOMAINS}/1`)).toMatchObject(NOT_FOUND);
    expect(await admin.delete(`${EMAIL_DOMAINS}/1`)).toMatchObject(NOT_FOUND);
  });

  test('a blank, invalid or repeated domain is refused; a subdomain is not', async () => {
    const create = (domain) => admin.post(EMAIL_DOMAINS, { domain });
    const second = dialect === 'documented' ? 'Domain is not a valid domain name' : 'Domain is invalid';
    expect(await create(undefined)).toMatchObject(invalid("Domain can't be blank"));
    expect(await create('a b')).toMatchObject(invalid(`Domain is invalid, ${second}`));
    await create('mail.example');
    expect((await create('Mail.example')).body).toEqual(invalid('Domain has already been taken').body);
    expect((await create('a.mail.example')).status).toBe(200);
  });

  test('only the source knows allow_with_approval', async () => {
    const { body } = await admin.post(EMAIL_DOMAINS, { domain: 'mail.example', allow_with_approval: 'true' });
    expect(body.allow_with_approval).toBe(dialect === 'current' ? true : undefined);
    const { outcome } = await mock.control('sign-up', { email: 'a@mail.example' });
    expect(outcome).toBe(dialect === 'current' ? 'needs-approval' : 'refused');
  });

  test('there is no update, and removing a parent removes its children', async () => {
    await mock.extend({
      emailDomainBlocks: [
        { domain: 'a.example' },
        { domain: 'mx.example', parent: 'a.example' },
        { domain: 'b.example' },
      ],
    });
    expect((await admin.put(`${EMAIL_DOMAINS}/1`, {})).status).toBe(404);
    await admin.delete(`${EMAIL_DOMAINS}/1`);
    expect((await admin.get(EMAIL_DOMAINS)).body).toMatchObject([{ domain: 'b.example' }]);
  });

  test('a sign-up names the block that stops it and counts in its history', async () => {
    await admin.post(EMAIL_DOMAINS, { domain: 'mail.example' });
    await admin.post(EMAILS, { email: 'pest@other.example' });
    const signUp = (email, ip?) => mock.control('sign-up', { email, ip });
    expect(await signUp('a@deep.Mail.example')).toEqual({
      outcome: 'refused',
      block: { kind: 'email-domain', id: '1', target: 'mail.example' },
    });
    expect((await signUp('P.est+1@other.example')).block).toMatchObject({ kind: 'canonical-email', id: '1' });
    expect(await signUp('a@notmail.example')).toEqual({ outcome: 'allowed', block: null });
    await signUp('b@mail.example');
    await signUp('c@mail.example', '192.0.2.7');
    await mock.control('clock', { offsetMs: 86_400_000 });
    const { history } = (await admin.get(`${EMAIL_DOMAINS}/1`)).body;
    expect(history.slice(0, 2)).toMatchObject([{ uses: '0' }, { uses: '3', accounts: '2' }]);
  });
});

describe.each(DIALECTS)('canonical-email blocks, %s', (dialect) => {
  const { admin } = useMock({ dialect });
  const hashOf = async (json) => (await admin.post(EMAILS, json)).body.canonical_email_hash;

  test('are created, shown, listed, tested and removed', async () => {
    const block = { id: '1', canonical_email_hash: '973dfe463ec85785f5f95af5ba3906eedb2d931c24e69824a89ea65dba4e813b' };
    expect((await admin.post(EMAILS, { email: 'T.es.t+a+b@EXAMPLE.com' })).body).toEqual(block);
    expect((await admin.get(`${EMAILS}/1`)).body).toEqual(block);
    expect((await admin.get(EMAILS)).body).toEqual([block]);
    expect((await admin.post(`${EMAILS}/test`, { email: 'test+z@example.com' })).body).toEqual([block]);
    expect((await admin.post(`${EMAILS}/test`, { email: 'test@examplecom' })).body).toEqual([]);
    expect(await admin.delete(`${EMAILS}/1`)).toMatchObject(EMPTY);
    expect(await admin.get(`${EMAILS}/1`)).toMatchObject(NOT_FOUND);
    expect(await admin.delete(`${EMAILS}/1`)).toMatchObject(NOT_FOUND);
  });

  test.each([
    ['noat', 'noat@'],
    ['+x@b.c', '@b.c'],
    [' a@b.c ', ' a@b.c '],
    ['a.a@b.b+c@d', 'aa@b.b+c@d'],
    ['', '@'],
  ])('%j is hashed as %j, and wins over a hash', async (email, canonical) => {
    expect(await hashOf({ email, canonical_email_hash: 'abc' })).toBe(sha256(canonical));
  });

  test('a hash is stored as given, once', async () => {
    expect(await hashOf({ canonical_email_hash: 'Not Hex' })).toBe('Not Hex');
    expect(await admin.post(EMAILS, { canonical_email_hash: 'Not Hex' })).toMatchObject(
      invalid('Canonical email hash has already been taken'),
    );
    expect(await admin.post(EMAILS, {})).toMatchObject(invalid("Canonical email hash can't be blank"));
  });

  test.each([{}, { email: ' ' }])('a test with %j is 400', async (json) => {
    expect(await admin.post(`${EMAILS}/test`, json)).toMatchObject(
      refusal(400, 'param is missing or the value is empty or invalid: email'),
    );
  });
});
