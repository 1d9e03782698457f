import { inBody, type KnownDifference } from '../excuses.ts';
import { LOCALSPAM_ID, MEMBER_ID, OWN_POST, TROLLS_BOOST } from './starting-state.ts';

export const MISSING_ROUTES: Record<string, RegExp> = {
  'version 1 of the notification policy': /^\/api\/v1\/notifications\/policy\b/,
  'grouped notifications': /^\/api\/v2\/notifications\b(?!\/policy)/,
  'changing a conversation': /^\/api\/v1\/conversations\/\d/,
  'a post’s source and history': /^\/api\/v1\/statuses\/\d+\/(source|history)$/,
  'revoking and forbidding quotes': /\/(revoke|interaction_policy)$/,
  'notes on accounts': /^\/api\/v1\/accounts\/\d+\/note$/,
  'moderating reports': /^\/api\/v1\/admin\/reports\b/,
  'moderating accounts': /^\/api\/v[12]\/admin\/accounts\b/,
  'IP blocks': /^\/api\/v1\/admin\/ip_blocks\b/,
  'allowed domains': /^\/api\/v1\/admin\/domain_allows\b/,
};

export const KNOWN_DIFFERENCES: KnownDifference[] = [
  {
    reason:
      'Mastodon’s source refuses if the other server serves the post or answers 401, 403 or 404, and otherwise finds nothing. The recording does not say how its stand-in answered; the mock’s servers serve their posts',
    statuses: { 'search for his reply after he blocks back': 403 },
  },
  {
    reason: 'The note was written through a route that the mock lacks',
    answers: ['block the troll', 'relationship with the suspended troll'],
    places: ['body.note', 'body[].note'],
  },
  {
    reason: 'The mock describes itself, and leaves out the settings of what it does not model',
    answers: ['instance v2'],
    places: [
      ...['api_versions.mastodon', 'description', 'thumbnail.url', 'thumbnail.description', 'icon', 'wrapstodon'],
      'usage.users.active_month',
      ...['enabled', 'approval_required', 'reason_required', 'min_age', 'url'].map((name) => `registrations.${name}`),
      ...['status', 'about', 'privacy_policy', 'terms_of_service'].map((name) => `configuration.urls.${name}`),
      ...[
        'vapid',
        'accounts',
        'media_attachments',
        'polls',
        'translation',
        'timelines_access',
        'limited_federation',
      ].map((name) => `configuration.${name}`),
    ].map(inBody),
  },
  { reason: 'The mock refuses what Mastodon crashes on', statuses: { 'policy: unknown value': 422 } },
  {
    reason: 'Mastodon’s cursor is the id of its record of the quote; the mock’s is the quoting post’s',
    answers: ['quotes of own post', 'quotes, as someone else'],
    places: ['link'],
  },
  { reason: 'Who may quote a post is not modelled', absent: ['quote_approval'] },
  {
    reason: 'Collections, pins, the posting app, and a profile’s tabs and picture descriptions are not modelled',
    absent: [
      'tagged_collections',
      'feature_approval',
      'pinned',
      'application',
      'show_media',
      'show_media_replies',
      'show_featured',
      'avatar_description',
      'header_description',
    ],
  },
  {
    reason: 'Pictures, profile settings, a post’s language and the day of the last post have fixed values',
    fields: [
      'avatar',
      'avatar_static',
      'header',
      'header_static',
      'discoverable',
      'hide_collections',
      'language',
      'last_status_at',
    ],
  },
  {
    reason: 'Mastodon names a new local account by id in its `uri`; the mock by name, as for an older account',
    fields: ['uri'],
    ids: [MEMBER_ID, LOCALSPAM_ID, OWN_POST],
  },
  { reason: 'Another server chooses its boost’s `uri`', fields: ['uri'], ids: [TROLLS_BOOST] },
];
