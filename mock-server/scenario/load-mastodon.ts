import { OUT_OF_BAND } from '../mastodon/oauth/redirects.ts';
import { splitAcct } from '../state/accounts.ts';
import type { Sequence } from '../state/enums.ts';
import type { Instance } from '../state/instance.ts';
import type { App } from '../state/records.ts';
import { addSitesOf } from '../state/sites.ts';
import { DAY_MS } from '../state/time.ts';
import type { World } from '../state/world.ts';
import { InputError } from '../validate.ts';
import { loadConversations } from './load-conversations.ts';
import { loadFollows } from './load-follows.ts';
import { loadModeration } from './load-moderation.ts';
import { loadNotifications } from './load-notifications.ts';
import { loadPolicies } from './load-policies.ts';
import { loadPosts } from './load-posts.ts';
import { eachRow, found, unused } from './places.ts';
import { account, freeId, user } from './references.ts';
import type { MastodonLayer } from './schema.ts';
import { dated } from './times.ts';

export function loadMastodon(world: World, layer: MastodonLayer, now: number): void {
  const db = world.mastodon;
  const { settings } = db;
  db.settings = {
    domain: layer.domain ?? settings.domain,
    title: layer.title ?? settings.title,
    requireSignIn: layer.requireSignIn ?? settings.requireSignIn,
    showDomainBlocksTo: layer.showDomainBlocksTo ?? settings.showDomainBlocksTo,
    showCommentsTo: layer.showCommentsTo ?? settings.showCommentsTo,
  };
  for (const [sequence, id] of Object.entries(layer.lastIds)) db.takeId(sequence as Sequence, id);
  const today = new Date(now).toISOString();
  for (const domain of layer.unreachableDomains) db.unreachableDomains.add(domain);
  loadAccounts(world, layer, today);
  loadFollows(db, layer, today);
  loadPosts(db, layer, today);
  loadTokens(db, layer, today);
  loadUserBlocks(db, layer, today);
  loadAdminBlocks(db, layer, today);
  loadModeration(db, layer, today);
  loadNotifications(db, layer, today);
  loadPolicies(db, layer, today);
  loadConversations(db, layer);
}

function loadAccounts(world: World, layer: MastodonLayer, today: string): void {
  const db = world.mastodon;
  eachRow('mastodon.accounts', layer.accounts, ({ id, acct, ...details }) => {
    unused('acct', db.accountAt(acct));
    unused('id', id && db.accounts.withId(id));
    const { username, domain } = splitAcct(acct);
    const name = { username, domain: domain === db.settings.domain ? null : domain };
    const createdAt = dated(details.createdAt, today);
    addSitesOf(world, db.accounts.add({ id: id ?? db.takeAccountId(), ...name, ...details, createdAt, moved: null }));
  });
  // A successor may come later in the file.
  eachRow('mastodon.accounts', layer.accounts, ({ acct, moved }) => {
    if (!moved) return;
    const mover = account(db, 'acct', acct);
    mover.moved = account(db, 'moved', moved);
    if (mover.moved === mover) throw new InputError('moved: an account cannot move to itself');
    mover.moved.known ||= mover.known;
  });
}

function loadTokens(db: Instance, layer: MastodonLayer, today: string): void {
  eachRow('mastodon.apps', layer.apps, (row) => {
    unused('clientId', db.apps.withKey(row.clientId));
    db.apps.add({ ...row, id: freeId(db, 'apps', db.apps, row.id) });
  });
  eachRow('mastodon.tokens', layer.tokens, ({ clientId, ...row }) => {
    unused('token', db.tokens.get(row.token));
    db.tokens.set(row.token, {
      ...row,
      user: row.user ? user(db, 'user', row.user) : null,
      app: clientId ? found('clientId', clientId, db.apps.withKey(clientId)) : appWithScopes(db, row.scopes),
      createdAt: dated(row.createdAt, today),
    });
  });
}

function appWithScopes(db: Instance, scopes: string[]): App {
  const id = db.takeId('apps');
  return db.apps.add({
    id,
    name: 'Scenario app',
    website: null,
    scopes,
    redirectUris: [OUT_OF_BAND],
    clientId: `scenario-client-${id}`,
    clientSecret: `scenario-secret-${id}`,
  });
}

function loadUserBlocks(db: Instance, layer: MastodonLayer, today: string): void {
  eachRow('mastodon.accountBlocks', layer.accountBlocks, (row) => {
    const from = account(db, 'by', row.by);
    const to = account(db, 'target', row.target);
    unused('target', db.blocks(from, to));
    const table = db.accountBlocks.of(from);
    table.add({ id: freeId(db, 'accountBlocks', table, row.id), from, to, createdAt: dated(row.createdAt, today) });
  });
  eachRow('mastodon.domainBlocks', layer.domainBlocks, (row) => {
    const by = user(db, 'by', row.by);
    const table = db.domainBlocks.of(by);
    unused('domain', table.withKey(row.domain));
    table.add({ id: freeId(db, 'domainBlocks', table, row.id), by, domain: row.domain });
  });
}

function loadAdminBlocks(db: Instance, layer: MastodonLayer, today: string): void {
  const { serverDomainBlocks, emailDomainBlocks, canonicalEmailBlocks } = db;
  eachRow('mastodon.serverDomainBlocks', layer.serverDomainBlocks, ({ id, domain, createdAt, ...settings }) => {
    unused('domain', serverDomainBlocks.withKey(domain));
    db.addServerDomainBlock(
      freeId(db, 'serverDomainBlocks', serverDomainBlocks, id),
      domain,
      dated(createdAt, today),
      settings,
    );
  });
  eachRow('mastodon.emailDomainBlocks', layer.emailDomainBlocks, (row) => {
    unused('domain', emailDomainBlocks.withKey(row.domain));
    if (row.parent) found('parent', row.parent, emailDomainBlocks.withKey(row.parent));
    const block = emailDomainBlocks.add({
      ...row,
      id: freeId(db, 'emailDomainBlocks', emailDomainBlocks, row.id),
      createdAt: dated(row.createdAt, today),
      attempts: row.attempts.map(({ ip, at, daysAgo }) => ({
        ip,
        at: Date.parse(dated(at, today)) - daysAgo * DAY_MS,
      })),
    });
    if (row.parent) db.emailDomainChildren.set(row.parent, [...(db.emailDomainChildren.get(row.parent) ?? []), block]);
  });
  eachRow('mastodon.canonicalEmailBlocks', layer.canonicalEmailBlocks, ({ id, hash }) => {
    unused('hash', canonicalEmailBlocks.withKey(hash));
    canonicalEmailBlocks.add({ id: freeId(db, 'canonicalEmailBlocks', canonicalEmailBlocks, id), hash });
  });
}
