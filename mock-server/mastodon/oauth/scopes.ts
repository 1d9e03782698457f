const SHARED = [
  'accounts',
  'blocks',
  'bookmarks',
  'collections',
  'favourites',
  'filters',
  'follows',
  'lists',
  'mutes',
  'notifications',
  'statuses',
];
const ADMIN = [
  'accounts',
  'reports',
  'domain_allows',
  'domain_blocks',
  'ip_blocks',
  'email_domain_blocks',
  'canonical_email_blocks',
];

function family(broad: string, resources: string[]): string[] {
  return [broad, ...resources.map((resource) => `${broad}:${resource}`)];
}

export const SCOPES = [
  'profile',
  'follow',
  'push',
  ...family('read', [...SHARED, 'search']),
  ...family('write', [...SHARED, 'conversations', 'media', 'reports']),
  ...family('admin:read', ADMIN),
  ...family('admin:write', ADMIN),
];

export const READ_ACCOUNTS = ['read', 'read:accounts'];
export const READ_LISTS = ['read', 'read:lists'];
export const WRITE_LISTS = ['write', 'write:lists'];
export const READ_FOLLOW_REQUESTS = ['follow', 'read', 'read:follows'];
export const WRITE_FOLLOWS = ['follow', 'write', 'write:follows'];
export const READ_BLOCKS = ['follow', 'read', 'read:blocks'];
export const WRITE_BLOCKS = ['follow', 'write', 'write:blocks'];
export const READ_MUTES = ['follow', 'read', 'read:mutes'];
export const WRITE_MUTES = ['follow', 'write', 'write:mutes'];
export const READ_FILTERS = ['read', 'read:filters'];
export const WRITE_FILTERS = ['write', 'write:filters'];
export const READ_STATUSES = ['read', 'read:statuses'];
export const READ_NOTIFICATIONS = ['read', 'read:notifications'];
export const WRITE_NOTIFICATIONS = ['write', 'write:notifications'];
export const WRITE_THREAD_MUTES = ['write', 'write:mutes'];
export const WRITE_REPORTS = ['write', 'write:reports'];

export function adminScopes(access: 'read' | 'write', resource: string): string[] {
  return [`admin:${access}`, `admin:${access}:${resource}`];
}

export function isScope(scope: string): boolean {
  return SCOPES.includes(scope);
}

export function parseScopes(text: string | undefined): string[] {
  return text?.trim() ? [...new Set(text.trim().split(/\s+/))] : ['read'];
}

/** By exact name: `read` does not include `read:blocks`. */
export function includesScopes(held: string[], wanted: string[]): boolean {
  return wanted.every((scope) => held.includes(scope));
}
