import type { Format } from './format.ts';

/** Palisade's export of email domains of which some need approval: `Email domain,Allow with approval`. */
export const emailDomainsCsv: Format = {
  name: 'email-domains-csv',
  onlyAs: 'emailDomain',
  read: ({ table }) => (table?.header?.layout.allowWithApproval === undefined ? undefined : table),
};
