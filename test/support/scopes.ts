/** All that release 0.2.0 asked for. */
export const OLD_SCOPES = [
  ...['accounts', 'blocks', 'filters', 'follows', 'lists', 'mutes', 'search', 'statuses'].map((name) => `read:${name}`),
  ...['blocks', 'filters', 'follows', 'lists', 'mutes', 'reports'].map((name) => `write:${name}`),
];
