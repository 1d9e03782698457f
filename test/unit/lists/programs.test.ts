import { describe, expect, test } from 'vitest';
import { instance, json, SAMPLES } from './samples.ts';
import { blocks, notes, parse } from './support.ts';

test.each(SAMPLES)('%s %#', (format, text, expected) => {
  expect(parse(text).format).toBe(format);
  expect(blocks(text)).toEqual(expected);
  const lines = text.split('\n');
  for (const { target, line } of parse(text).entries)
    expect(lines.slice(line - 1, line + 2).join()).toContain(target.split('@')[0]);
});

test.each([
  ['auto_cw', json({ auto_cw: ['c.example'], unlisted: [], banned: [] })],
  ['media_nsfw', 'config :pleroma, :mrf_simple, media_nsfw: ["c.example"]'],
  ['blocked_communities', json({ blocked_users: [], blocked_communities: ['https://big.example/c/noise'] })],
  ['grey', json({ blocked: ['a.example'], grey: ['c.example'] })],
  ['mode: strict', json({ mode: 'strict', domains: ['a.example'] })],
])('“%s” is named, not dropped', (key, text) => expect(notes(text)).toEqual([expect.stringContaining(key)]));

test('reasons become public comments, and a moderator’s note stays private', () => {
  const first = (value) => parse(json(value)).entries[0];
  const info = { reject: { 'a.example': { reason: 'Spam' } } };
  expect(first({ mrf_simple: { reject: ['a.example'] }, mrf_simple_info: info }).publicComment).toBe('Spam');
  expect(first({ instances: [{ domain: 'a.example', censure_reasons: ['spam', 'hate'] }] }).publicComment).toBe(
    'spam, hate',
  );
  expect(first([instance('a.example', { isBlocked: true, moderationNote: 'Ours' })])).toEqual({
    target: 'a.example',
    line: 2,
    severity: 'suspend',
    privateComment: 'Ours',
  });
});

describe('an allowlist is refused, and gives its names', () => {
  const TABLE = 'domain,severity\npal.example,suspend';
  const refused = expect.objectContaining({ code: 'allowlist', names: ['pal.example'] });

  test.each([
    '#domain\npal.example',
    '# Our allowlist\npal.example',
    '# Title: never block these\n# From May\n\npal.example',
    'Whitelist,\ndomain,comment\npal.example,kind',
    'Allowed domains,Why\npal.example,kind',
    'allowed_domain\npal.example',
    'domain,type\npal.example,allow',
    '# Allowlist\n## Art\n- pal.example',
    'allowlist:\n  - pal.example',
    'config :pleroma, :mrf_simple, reject: [], accept: ["pal.example"]',
    '@@||pal.example^',
    json([{ id: '1', domain: 'pal.example', created_at: '2024-01-01T00:00:00Z' }]),
    json([{ domain: 'pal.example', permission_type: 'allow' }]),
    json({ type: 'allowlist', domains: ['pal.example'] }),
    json({ instances: [{ domain: 'pal.example', guarantor: 'chum.example', censure_reasons: ['x'] }] }),
    json({ federated_instances: { linked: [], allowed: [{ domain: 'pal.example' }], blocked: [] } }),
  ])('by content: %j', (text) => expect(() => parse(text, 'export.txt')).toThrow(refused));

  test.each([
    'domain_allows (1).csv',
    '__allowlist.csv',
    'AllowList.CSV',
    'myAllowedServers.csv',
    'white-list.txt',
    'domains.allow.list.tsv',
    'do_not_block.csv',
    'friends.csv',
    'https://host.example/blocklists/main/allowlist.csv?raw=1',
    'https://host.example/api/v1/endorsements/home.example',
  ])('by name: %s', (name) => expect(() => parse(TABLE, name)).toThrow(refused));

  test.each([
    'disallowed.csv',
    'not-allowed.csv',
    'halloween-shallow.csv',
    'friends.example-domain_blocks.csv',
    'https://allow.example/allowlists/main/tier0.csv',
  ])('but not %s', (name) => expect(blocks(TABLE, name)).toEqual(['pal.example suspend']));

  test('“#domain” alone is read in a file that is named for blocking', () => {
    expect(blocks('#domain\na.example', 'blocked_domains.csv')).toEqual(['a.example']);
  });
});
