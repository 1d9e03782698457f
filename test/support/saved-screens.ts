import { join } from 'node:path';
import { ROOT } from '../../scripts/programs.ts';

/** The component tests leave the markup of their screens here, and the appearance test draws it in Chromium. */
export const SAVED_SCREENS = join(ROOT, 'test-results', 'screens');
export const WIDTHS = { wide: 1200, narrow: 390 };
