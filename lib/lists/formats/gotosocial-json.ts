import { readItems } from '../json/read.ts';
import type { Format } from './format.ts';

/** GoToSocial's export. It has only suspensions, so its rows give no severity. */
export const gotosocialJson: Format = {
  name: 'gotosocial-json',
  impliedSeverity: 'suspend',
  read: ({ json }) => (json?.keys.has('domain') && !json.keys.has('severity') ? readItems(json) : undefined),
};
