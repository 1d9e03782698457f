/** The parts of a notification policy that Shield sets, by the server's names. */
export const SHIELD_FIELDS = ['for_not_following', 'for_new_accounts', 'for_private_mentions'] as const;
export type ShieldField = (typeof SHIELD_FIELDS)[number];

/** Mastodon's values are `accept`, `filter` (kept aside) and `drop` (never stored). */
export type Policy = Record<ShieldField, string>;

/** No type allows Palisade to write `drop`, which destroys the evidence. */
export type PolicyChange = Partial<Record<ShieldField, 'accept' | 'filter'>>;
