import { sha256 } from './domains.ts';

/** Mastodon checks no syntax here: `noat` is hashed as `noat@`. */
export function canonicalEmailHash(email: string): string {
  const [local = '', ...rest] = email.toLowerCase().split('@');
  return sha256(`${local.replaceAll('.', '').split('+')[0]}@${rest.join('@')}`);
}
