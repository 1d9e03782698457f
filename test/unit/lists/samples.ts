// What other programs export, in the shapes of their own source: the format, the file, and its blocks.
export const json = (value) => JSON.stringify(value, null, 1);
const BOTH = ['a.example suspend', 'b.example silence'];
const tuple = (...pair) => ({ tuple: pair });
const change = (entityKey, type, more = {}) => ({ type, entityKind: 'domain', entityKey, ...more });
const recommend = (name, recommendedPolicy, more = {}) =>
  change(name, 'Recommendation', { recommendedPolicy, ...more });
export const instance = (host, more = {}) => ({
  id: '9x',
  host,
  isBlocked: false,
  isSuspended: false,
  description: 'Ours',
  ...more,
});

export const SAMPLES = [
  [
    'email-domains-csv',
    'Email domain,Allow with approval\na.example,true\nb.example,false',
    ['a.example', 'b.example'],
  ],
  [
    'mastodon-mutes-csv',
    'Account address,Hide notifications\nx@a.example,true\ny@b.example,false',
    ['x@a.example', 'y@b.example'],
  ],
  [
    'pleroma',
    `import Config
config :pleroma, :instance, name: "pal.example", quarantined_instances: [{"pal.example", ""}]
config :pleroma, :mrf_simple,
  media_removal: [{"a.example", "Pictures"}, "c.example"],
  # reject: [{"pal.example", "old"}],
  reject: [
    {"*.a.example", "Like \\"pal.example\\" # ]"}
    # {"pal.example", ""}
  ],
  federated_timeline_removal: ~w(b.example),
  media_nsfw: [{"pal.example", ""}],
  accept: [{"chum.example", ""}]
config :pleroma, :mrf_keyword, reject: ["pal.example"]`,
    ['c.example noop +media', 'a.example suspend +media', 'b.example silence'],
  ],
  ['pleroma', 'reject: [{"a.example", "x"}],\nfollowers_only: [{"b.example", "y"}]', BOTH],
  [
    'pleroma',
    json({
      configs: [
        { group: ':pleroma', key: ':mrf_keyword', value: [tuple(':reject', ['pal.example'])] },
        {
          group: ':pleroma',
          key: ':mrf_simple',
          value: [
            tuple(':reject', [tuple('a.example', 'x')]),
            tuple(':followers_only', ['b.example']),
            tuple(':accept', ['pal.example']),
          ],
        },
      ],
    }),
    BOTH,
  ],
  [
    'pleroma',
    json({ metadata: { federation: { mrf_simple: { reject: ['a.example'], report_removal: ['b.example'] } } } }),
    ['a.example suspend', 'b.example noop +reports'],
  ],
  [
    'misskey',
    json({
      blockedHosts: ['a.example'],
      silencedHosts: ['a.example', 'b.example'],
      mediaSilencedHosts: ['c.example'],
      federationHosts: ['pal.example'],
    }),
    BOTH,
  ],
  [
    'misskey',
    json([
      instance('pal.example'),
      instance('a.example', { isBlocked: true }),
      instance('dead.example', { isSuspended: true }),
      instance('b.example', { isSilenced: true }),
    ]),
    BOTH,
  ],
  [
    'lemmy-instances',
    json({ federated_instances: { linked: ['pal.example'], allowed: null, blocked: ['a.example'] } }),
    ['a.example suspend'],
  ],
  [
    'lemmy-instances',
    json({
      items: [
        { instance: { domain: 'pal.example' }, allowed: {} },
        { instance: { domain: 'a.example' }, blocked: {} },
        { instance: { domain: 'chum.example' } },
      ],
    }),
    ['a.example suspend'],
  ],
  [
    'lemmy-settings',
    json({
      followed_communities: ['https://pal.example/c/cats'],
      saved_posts: ['https://pal.example/post/1'],
      blocked_communities: ['https://big.example/c/noise'],
      blocked_users: ['https://big.example/u/troll'],
      blocked_instances: ['a.example'],
    }),
    ['troll@big.example', 'a.example'],
  ],
  [
    'gotosocial-json',
    json([
      { domain: 'a.example', suspended_at: '2024-01-01' },
      { domain: 'pal.example', comment: 'Kind' },
      { domain: 'b.example', silenced_at: '2024-01-01' },
    ]),
    BOTH,
  ],
  ['fediseer', json({ instances: [{ domain: 'a.example', endorsements: 0, censure_count: 1 }] }), ['a.example']],
  ['fediseer', json({ csv: 'a.example,b.example' }), ['a.example', 'b.example']],
  ['fediseer', json({ instances: [{ domain: 'b.example', hesitation_count: 1 }] }), ['b.example silence']],
  [
    'pixelfed',
    json({ version: 1, auto_cw: ['c.example'], banned: ['a.example'], unlisted: ['a.example', 'b.example'] }),
    BOTH,
  ],
  [
    'peertube',
    json({
      data: [
        { value: 'a.example', action: 'add' },
        { value: 'troll@big.example' },
        { value: 'mended.example' },
        { value: 'mended.example', action: 'remove' },
        { value: 'pal.example', action: 'remove', updatedAt: '2024-02-01' },
        { value: 'pal.example', updatedAt: '2024-01-01' },
        { value: 'odd.example', action: 'ponder' },
      ],
    }),
    ['a.example', 'troll@big.example'],
  ],
  [
    'fires',
    json({
      orderedItems: [
        recommend('a.example', 'reject'),
        recommend('b.example', 'filter', { recommendedFilters: ['https://fires.example/filters/auto-unlisted'] }),
        recommend('unsaid.example', 'filter', { recommendedFilters: [] }),
        recommend('c.example', 'filter', { recommendedFilters: ['https://fires.example/filters/reject-media'] }),
        recommend('https://big.example/users/troll', 'drop', { entityKind: 'actor' }),
        recommend('pal.example', 'accept'),
        recommend('odd.example', 'ponder'),
        recommend('odd2.example', 'drop', { entityKind: 'hashtag' }),
        recommend('mended.example', 'drop'),
        change('mended.example', 'Retraction'),
        change('watched.example', 'Advisory', { recommendedPolicy: 'drop' }),
        { type: 'Tombstone' },
      ],
    }),
    [...BOTH, 'c.example noop +media', 'troll@big.example suspend'],
  ],
  ['yaml', '---\n# ours\n- hostname: a.example\n  severity: suspend\n- {domain: b.example, severity: limit}', BOTH],
  [
    'yaml',
    'version: 1\nsuspended:\n  - a.example\nsilenced: [b.example]\nallowed:\n  - pal.example\nrelays: [relay.example]',
    BOTH,
  ],
  [
    'yaml',
    'usual: &usual {severity: suspend}\nblocks:\n  - {<<: *usual, domain: a.example}\n  - {<<: *usual, domain: b.example, severity: silence}',
    BOTH,
  ],
  ['yaml', 'domain: a.example\nseverity: suspend\n---\ndomain: b.example\nseverity: silence', BOTH],
  ['plain-json', json({ blocked: ['a.example'], limited: [{ domain: 'b.example' }], peers: ['pal.example'] }), BOTH],
  ['plain-json', json({ 'a.example': 'suspend', 'b.example': { severity: 'silence' }, 'pal.example': 'allow' }), BOTH],
  [
    'plain-json',
    json([
      { host: 'a.example', type: 'ban' },
      { host: 'b.example', type: 'mute' },
      { host: 'pal.example', type: 'allow' },
    ]),
    BOTH,
  ],
  [
    'ublacklist',
    '---\nname: Ours\n---\n*://*.a.example/* # rude\nhttps://b.example/*\n*://big.example/troll/*\n@*://pal.example/*\n@1*://chum.example/*\n/pal\\.example/\ntitle/pal.example/\n*://c.example/* @if(title="x")',
    ['a.example', 'b.example'],
  ],
  [
    'adblock',
    '[Adblock Plus 2.0]\n! Ours\n||a.example^\n||b.example^$all\n||big.example/troll\n||cdn.example^$third-party\n||c.example^$badfilter\n||pal.exam\n@@||pal.example^\nsearch.example,find.example##a[href*="pal.example"]',
    ['a.example', 'b.example'],
  ],
  [
    'hosts',
    '127.0.0.1\tlocalhost localhost.localdomain\n::1 ip6-localhost\n255.255.255.255 broadcasthost\n0.0.0.0 0.0.0.0\n192.0.2.5 pal.example\n0.0.0.0 a.example b.example # not pal.example',
    ['a.example', 'b.example'],
  ],
];
