import { DEFAULT_SETTINGS } from '../../../../mock-server/mastodon/routes/server-domain-blocks.ts';
import { inBody, type KnownDifference } from '../excuses.ts';

export const MISSING_ROUTES: Record<string, RegExp> = {
  'allowed domains': /^\/api\/v1\/admin\/domain_allows\b/,
};

export const KNOWN_DIFFERENCES: KnownDifference[] = [
  {
    reason: 'Mastodon crashes; the mock refuses the input',
    statuses: {
      'preview "a b"': 422,
      'unblock domain "a b"': 422,
      'blocks, limit 0': 400,
      'blocks, limit abc': 400,
      'server block: null boolean': 422,
      'report: unknown category': 422,
    },
  },
  {
    reason: '4.3 crashes; later source trims the domain, and validates the severity and a filter’s action',
    statuses: {
      'preview " friendly.example"': 200,
      'server block: unknown severity': 422,
      'edit, unknown severity': 422,
      'filter: bad action': 422,
    },
  },
  {
    reason: '4.3 stores a blank severity as null; later source refuses it',
    statuses: { 'server block: blank severity': 422 },
    realign(mock) {
      const db = mock.world.mastodon;
      const settings = { ...DEFAULT_SETTINGS, severity: null };
      db.addServerDomainBlock(db.takeId('serverDomainBlocks'), 'sev2.example', mock.timestamp(), settings);
    },
  },
  {
    reason: '4.3 crashes on a blank address; later source stores the hash of "@"',
    statuses: { 'hash of a blank address': 200 },
    realign({ world: { mastodon: db } }) {
      const { id, hash } = db.canonicalEmailBlocks.rows.at(-1);
      db.canonicalEmailBlocks.remove(hash);
      db.lastIds.canonicalEmailBlocks = id - 1;
    },
  },
  {
    reason: 'Later Rails words a missing parameter differently',
    answers: ['measures without their parameters', 'test: nothing given'],
    places: ['body.error'],
  },
  {
    reason: 'Later versions have more permissions',
    answers: ['verify_credentials as admin'],
    places: ['body.role.permissions'],
  },
  {
    reason: 'Later versions add scopes and userinfo, and drop the password grant; the mock has no form_post',
    answers: ['oauth metadata'],
    places: ['scopes_supported', 'userinfo_endpoint', 'grant_types_supported', 'response_modes_supported'].map(inBody),
  },
  {
    reason: 'The mock words OAuth’s explanations itself; the error codes agree',
    answers: [
      'token: client credentials, default scope',
      'token: bad code',
      'token: bad secret',
      'token: unknown grant',
    ],
    places: ['body.error_description'],
  },
  {
    reason: 'The mock has no page for following from another server, so no link to one',
    answers: ['webfinger'],
    places: ['body.links'],
  },
  {
    reason: 'The mock describes itself, and leaves out the settings of what it does not model',
    answers: ['instance v1', 'instance v2'],
    places: [
      ...['version', 'api_versions.mastodon', 'description', 'short_description', 'thumbnail', 'thumbnail.url', 'icon'],
      ...[
        'usage.users.active_month',
        'stats.status_count',
        'stats.domain_count',
        'invites_enabled',
        'registrations.url',
      ],
      ...['urls.status', 'vapid', 'accounts', 'media_attachments', 'polls', 'translation'].map(
        (name) => `configuration.${name}`,
      ),
    ].map(inBody),
  },
  {
    reason: 'Added after 4.3',
    fields: ['muting_expires_at', 'collection_limit', 'collection_ids', 'quote', 'quotes_count'],
  },
  {
    reason: 'A scenario’s posts are plain text, so they have no labelled links and no other server’s mention markup',
    answers: ['posts with links, no filter'],
    places: ['body[].content'],
    ids: ['314', '315', '317'],
  },
  {
    reason: 'Mastodon links an address in a local post only under a real top-level domain; the mock links any',
    answers: ['posts with links, no filter'],
    places: ['body[].content'],
    ids: ['318', '319'],
  },
  {
    reason: 'Pictures, profile settings, a post’s language and push keys are not modelled, and have fixed values',
    fields: [
      'avatar',
      'avatar_static',
      'header',
      'header_static',
      'discoverable',
      'hide_collections',
      'language',
      'vapid_key',
    ],
  },
  {
    reason: 'Posting is not modelled, and the replay’s scenario has only the posts that are resolved',
    fields: ['statuses_count', 'last_status_at'],
  },
];
