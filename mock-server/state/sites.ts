import type { Account } from './records.ts';
import type { Site, World } from './world.ts';

/** Any name that the scenario gives to no one else is the home server's. */
export function siteAt(world: World, hostname: string): Site {
  return world.sites.get(hostname) ?? { kind: 'home', domain: world.mastodon.settings.domain };
}

export function isMastodon({ kind }: Site): boolean {
  return kind === 'home' || kind === 'remote';
}

export function addSitesOf(world: World, { domain, webHost }: Account): void {
  if (!domain) return;
  if (webHost && webHost !== domain) {
    world.sites.set(webHost, { kind: 'remote', domain });
    world.sites.set(domain, { kind: 'alias', domain, webHost });
  } else if (!world.sites.has(domain)) {
    world.sites.set(domain, { kind: 'remote', domain });
  }
}

/** Finds an `acct` as the server at `site` would read it: a bare name is one of its own. */
export function accountOn(world: World, site: Site, acct: string): Account | undefined {
  return world.mastodon.accountAt(acct.includes('@') ? acct : `${acct}@${site.domain}`);
}

/** Names under `localhost` reach this mock, on its port. */
export function originOf(host: string, portSuffix: string): string {
  return host.endsWith('.localhost') ? `http://${host}${portSuffix}` : `https://${host}`;
}
