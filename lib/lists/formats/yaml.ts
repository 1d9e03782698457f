import { readKeyed } from '../json/keyed.ts';
import type { Format } from './format.ts';

/** Such as a list of `hostname`, `severity` and `public_comment`. */
export const yaml: Format = {
  name: 'yaml',
  isUnmarked: true,
  read: ({ json }) => (json?.isYaml ? readKeyed(json) : undefined),
};
