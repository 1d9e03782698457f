import { mkdirSync, rmSync } from 'node:fs';
import { SAVED_SCREENS } from '../../support/saved-screens.ts';

export default function clearScreens() {
  rmSync(SAVED_SCREENS, { recursive: true, force: true });
  mkdirSync(SAVED_SCREENS, { recursive: true });
}
