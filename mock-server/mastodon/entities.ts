import { domainToUnicode } from 'node:url';
import type { Call } from '../http/call.ts';
import { html } from '../http/html.ts';
import type { Account } from '../state/records.ts';
import { originOf } from '../state/sites.ts';
import { roleOf } from './roles.ts';

export type Entity = Record<string, unknown>;

/** The origin of the server on which an account's pages are. */
function homeOf(call: Call, { domain, webHost }: Account): string {
  if (domain) return originOf(webHost ?? domain, call.portSuffix);
  return call.site.kind === 'home' ? call.origin : originOf(call.db.settings.domain, call.portSuffix);
}

export function profileUrl(call: Call, account: Account): string {
  return `${homeOf(call, account)}/@${account.username}`;
}

export function actorUrl(call: Call, account: Account): string {
  return `${homeOf(call, account)}/users/${account.username}`;
}

/** Accounts show an international domain in Unicode, though block lists hold punycode. */
export function displayDomain(domain: string): string {
  return domain.includes('xn--') ? domainToUnicode(domain) || domain : domain;
}

export function accountEntity(call: Call, account: Account): Entity {
  const profile = profileEntity(call, account);
  // Mastodon names one successor, and not where that has moved in turn.
  return account.moved && !profile.suspended ? { ...profile, moved: profileEntity(call, account.moved) } : profile;
}

function profileEntity(call: Call, account: Account): Entity {
  const { db } = call;
  const suspended = db.isSuspended(account);
  const picture = `${call.origin}/avatar.svg`;
  return {
    id: account.id,
    username: account.username,
    acct: account.domain ? `${account.username}@${displayDomain(account.domain)}` : account.username,
    display_name: suspended ? '' : account.displayName,
    locked: account.locked && !suspended,
    bot: account.bot && !suspended,
    discoverable: true,
    indexable: false,
    group: false,
    created_at: `${account.createdAt.slice(0, 10)}T00:00:00.000Z`,
    note: account.note && !suspended ? html`<p>${account.note}</p>`.text : '',
    url: profileUrl(call, account),
    uri: actorUrl(call, account),
    avatar: picture,
    avatar_static: picture,
    header: picture,
    header_static: picture,
    followers_count: db.followers.peek(account)?.size ?? 0,
    following_count: db.following.peek(account)?.size ?? 0,
    statuses_count: db.postCounts.get(account) ?? 0,
    last_status_at: null,
    hide_collections: false,
    emojis: [],
    fields: [],
    ...(suspended && { suspended }),
    ...(!account.domain && call.mock.dialect.sendsOptionalFields && localFields(account, suspended)),
  };
}

function localFields(account: Account, suspended: boolean): Entity {
  const { id, name } = roleOf(account);
  return { noindex: false, roles: name && !suspended ? [{ id, name, color: '' }] : [] };
}

export function relationshipEntity(call: Call, user: Account, other: Account): Entity {
  const { db } = call;
  const options = db.followOrRequest(user, other);
  const mute = db.muteOf(user, other);
  return {
    id: other.id,
    following: db.follows(user, other),
    showing_reblogs: options?.reblogs ?? false,
    notifying: options?.notify ?? false,
    languages: options?.languages ?? null,
    followed_by: db.follows(other, user),
    blocking: db.blocks(user, other),
    blocked_by: db.blocks(other, user),
    muting: mute !== undefined,
    muting_notifications: mute?.notifications ?? false,
    // Unlike other times, Mastodon writes this one in whole seconds.
    muting_expires_at: mute?.expiresAt?.replace(/\.\d+Z$/, 'Z') ?? null,
    requested: db.requestOf(user, other) !== undefined,
    requested_by: db.requestOf(other, user) !== undefined,
    domain_blocking: db.blocksDomainOf(user, other),
    endorsed: false,
    note: '',
  };
}
