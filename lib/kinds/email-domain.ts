import { normalizeHost } from '../blocks/domain.ts';
import type { KindRules } from './kind.ts';

/** Stops sign-ups from addresses at a domain, or whose mail is received there. */
export const emailDomain: KindRules = {
  targets: 'domains',
  nameType: 'mailDomain',
  normalize: normalizeHost,
  fileName: 'email_domain_blocks.txt',
  defaults: { allowWithApproval: false },
  hasOwnIds: true,
  coversSubdomains: true,
  coversMailHosts: true,
  removesOthers: true,
  warnings: ['mailProvider', 'mailHost', 'publicSuffix'],
};
