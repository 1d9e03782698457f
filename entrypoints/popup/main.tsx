import { render } from 'preact';
import { browser } from '../../lib/browser.ts';
import { openForScreen } from '../../lib/ui/screen-database.ts';
import { StartProblem } from '../../lib/ui/start-problem.tsx';
import { openPopup } from './open.tsx';

if (import.meta.env.FIREFOX && browser.extension.inIncognitoContext) {
  location.replace('/private-popup.html');
} else {
  openPopup(openForScreen()).catch((error: unknown) => render(<StartProblem error={error} />, document.body));
}
