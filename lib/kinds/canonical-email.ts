import { normalizeHash } from '../blocks/email.ts';
import type { KindRules } from './kind.ts';

/** Stops sign-ups from one address, of which only the hash is kept. A webmail's own address can hold it in full. */
export const canonicalEmail: KindRules = {
  targets: 'hashes',
  nameType: 'mailbox',
  normalize: normalizeHash,
  shorten: (hash) => hash.slice(0, 12),
  fileName: 'canonical_email_blocks.txt',
  defaults: {},
  hasOwnIds: true,
  hasSecretTarget: true,
  warnings: [],
};
