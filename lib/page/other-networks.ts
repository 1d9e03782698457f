import { isSameOrSubdomain } from '../blocks/domain.ts';

/** Sites whose `/@name`, `/u/name` or `/users/name` is no fediverse account. No such list can be complete. */
const OTHER_NETWORKS = [
  'medium.com',
  'youtube.com',
  'tiktok.com',
  'skeb.jp',
  'pronouns.page',
  'foundation.app',
  'gamejolt.com',
  'observablehq.com',
  'substack.com',
  'unsplash.com',
  'hackmd.io',
  'replit.com',
  'velog.io',
  'hashnode.com',
  'odysee.com',
  'figma.com',
  'npmjs.com',
  'unpkg.com',
  'jsr.io',
  'github.com',
  'gitlab.com',
  'reddit.com',
  'stackoverflow.com',
  'tumblr.com',
  'twitter.com',
  'x.com',
  'instagram.com',
  'facebook.com',
  'google.com',
  'wikipedia.org',
  'pnut.io',
];

export function isOtherNetwork(host: string): boolean {
  return OTHER_NETWORKS.some((network) => isSameOrSubdomain(host, network));
}
