import { getDomain, getPublicSuffix } from 'tldts';
import { coversSubdomains } from './coverage.ts';
import type { Kind } from './model.ts';
import type { Warning } from './question.ts';

// The suffix list is large: keep this module out of the popup and the content script.
const SUFFIXES = { allowPrivateDomains: true };

const LARGE_MAIL_PROVIDERS = new Set(
  `126.com 163.com aol.com comcast.net daum.net duck.com fastmail.com free.fr gmail.com gmx.com gmx.de gmx.net
  googlemail.com hey.com hotmail.co.uk hotmail.com hotmail.fr icloud.com live.com mac.com mail.com mail.ru mailbox.org
  me.com msn.com naver.com orange.fr outlook.com pm.me posteo.de proton.me protonmail.com qq.com t-online.de tuta.com
  tutanota.com web.de yahoo.co.jp yahoo.co.uk yahoo.com yahoo.fr yandex.com yandex.ru zoho.com`.split(/\s+/),
);

/** Names such as `com` or `co.uk`, under which unrelated people register theirs. */
function isPublicSuffix(domain: string): boolean {
  return getPublicSuffix(domain, SUFFIXES) === domain;
}

/** The name that a subdomain's owner registered, or null if `domain` is that name. */
export function registeredParent(domain: string): string | null {
  const parent = getDomain(domain, SUFFIXES);
  return parent === domain ? null : parent;
}

/** Why a new block would reach more people than its name suggests. */
export function reachWarnings(kind: Kind, target: string): Warning[] {
  if (kind === 'emailDomain' && LARGE_MAIL_PROVIDERS.has(target)) return ['mailProvider'];
  return coversSubdomains(kind) && isPublicSuffix(target) ? ['publicSuffix'] : [];
}
