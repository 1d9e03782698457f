import { normalizeHost } from './domain.ts';
import { normalizeHash } from './email.ts';
import { INVALID_HANDLE_DOMAIN, normalizeHandle } from './handle.ts';
import type { BlockFields, Kind } from './model.ts';

export interface KindRules {
  /** The one spelling of a target, or null if the text is none. */
  normalize(text: string): string | null;
  /** The fields the kind has, with the value a new block gets. All are sent, so no server default applies. */
  defaults: BlockFields;
  editable: boolean;
}

function blockableHost(text: string): string | null {
  const host = normalizeHost(text);
  return host === INVALID_HANDLE_DOMAIN ? null : host;
}

export const KIND_RULES: Record<Kind, KindRules> = {
  account: { normalize: (text) => normalizeHandle(text), defaults: {}, editable: false },
  domain: { normalize: blockableHost, defaults: {}, editable: false },
  serverDomain: {
    normalize: blockableHost,
    defaults: {
      severity: 'silence',
      rejectMedia: false,
      rejectReports: false,
      publicComment: '',
      privateComment: '',
      obfuscate: false,
    },
    editable: true,
  },
  emailDomain: { normalize: normalizeHost, defaults: { allowWithApproval: false }, editable: false },
  canonicalEmail: { normalize: normalizeHash, defaults: {}, editable: false },
};

/** An account's target is a web address until the user's server has resolved it to a handle. */
export function isAddress(target: string): boolean {
  return /^https?:\/\//.test(target);
}
