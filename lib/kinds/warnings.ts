import { isSameOrSubdomain } from '../blocks/domain.ts';
import { BLUESKY_BRIDGE } from '../blocks/handle.ts';
import type { Kind } from '../blocks/model.ts';
import type { NameWarning } from '../blocks/question.ts';
import { isSharedSite } from '../blocks/shared-sites.ts';
import { coversSubdomains, KIND_RULES } from './index.ts';

export interface Suffixes {
  isPublicSuffix(domain: string): boolean;
}

const LARGE_MAIL_PROVIDERS = new Set(
  `126.com 163.com aol.com comcast.net daum.net duck.com fastmail.com free.fr gmail.com gmx.com gmx.de gmx.net
  googlemail.com hey.com hotmail.co.uk hotmail.com hotmail.fr icloud.com live.com mac.com mail.com mail.ru mailbox.org
  me.com msn.com naver.com orange.fr outlook.com pm.me posteo.de proton.me protonmail.com qq.com t-online.de tuta.com
  tutanota.com web.de yahoo.co.jp yahoo.co.uk yahoo.com yahoo.fr yandex.com yandex.ru zoho.com`.split(/\s+/),
);

/** Where large providers and hosting companies receive mail for other domains: the names in their MX records. */
const MAIL_HOSTS = `amazonaws.com barracudanetworks.com cloudflare.net emailsrvr.com forwardemail.net gandi.net gmx.net
  google.com googlemail.com hostinger.com icloud.com improvmx.com infomaniak.ch ionos.com ionos.de iphmx.com
  kundenserver.de mail.ru mailbox.org mailgun.org messagelabs.com messagingengine.com migadu.com mimecast.com
  mx.microsoft mxrouting.net netease.com outlook.com ovh.net pphosted.com ppe-hosted.com privateemail.com protonmail.ch
  qq.com registrar-servers.com runbox.com rzone.de secureserver.net simplelogin.co titan.email tutanota.de yahoodns.net
  yandex.net yandex.ru zoho.com zoho.eu`.split(/\s+/);

/** Sites that a large share of all posts link to, with their subdomains. */
const POPULAR_SITES = `amazon.com apnews.com apple.com archive.org arstechnica.com arxiv.org bbc.co.uk bbc.com bsky.app
  cnn.com doi.org facebook.com github.com google.com instagram.com joinmastodon.org linkedin.com mastodon.social
  microsoft.com mozilla.org npr.org nytimes.com openstreetmap.org reddit.com reuters.com spotify.com theguardian.com
  threads.com threads.net tiktok.com twitter.com washingtonpost.com wikimedia.org wikipedia.org x.com youtu.be
  youtube.com`.split(/\s+/);

function isPopularSite(target: string): boolean {
  return POPULAR_SITES.some((site) => isSameOrSubdomain(target, site));
}

const APPLIES: Record<NameWarning, (target: string, kind: Kind, suffixes?: Suffixes) => boolean> = {
  mailProvider: (target) => LARGE_MAIL_PROVIDERS.has(target),
  mailHost: (target) => !LARGE_MAIL_PROVIDERS.has(target) && MAIL_HOSTS.some((host) => isSameOrSubdomain(target, host)),
  publicSuffix: (target, _kind, suffixes) => suffixes?.isPublicSuffix(target) ?? true,
  bridge: (target, kind) =>
    coversSubdomains(kind) ? isSameOrSubdomain(BLUESKY_BRIDGE, target) : target === BLUESKY_BRIDGE,
  popularSite: isPopularSite,
  sharedSite: (target) => isSharedSite(target) && !isPopularSite(target),
  ownBridge: (target) => target === `${BLUESKY_BRIDGE}@${BLUESKY_BRIDGE}`,
};

export function needsSuffixes(kind: Kind): boolean {
  return KIND_RULES[kind].warnings.includes('publicSuffix');
}

/** Why a new block would reach further than its name suggests. Only a kind that `needsSuffixes` must be given them. */
export function reachWarnings(kind: Kind, target: string, suffixes: Suffixes | undefined): NameWarning[] {
  return KIND_RULES[kind].warnings.filter((warning) => APPLIES[warning](target, kind, suffixes));
}
