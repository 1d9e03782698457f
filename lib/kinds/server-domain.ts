import { blockableHost } from '../blocks/handle.ts';
import type { KindRules } from './kind.ts';

/** An admin's block, for the whole server. */
export const serverDomain: KindRules = {
  targets: 'domains',
  nameType: 'server',
  normalize: blockableHost,
  fileName: 'domain_blocks.csv',
  defaults: {
    severity: 'silence',
    rejectMedia: false,
    rejectReports: false,
    publicComment: '',
    privateComment: '',
    obfuscate: false,
  },
  mildest: { severity: 'noop' },
  editable: true,
  hasOwnIds: true,
  coversSubdomains: true,
  nearestDecides: true,
  reachesAccounts: true,
  cost: { countedBy: 'measures', appliesTo: ({ severity }) => severity === 'suspend' },
  warnings: ['publicSuffix', 'bridge'],
};
