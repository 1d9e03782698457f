import { readItems } from '../json/read.ts';
import type { Format } from './format.ts';

/** Any other array, of names or of objects. */
export const plainJson: Format = {
  name: 'plain-json',
  isUnmarked: true,
  read: ({ json }) => (json && Array.isArray(json.value) ? readItems(json) : undefined),
};
