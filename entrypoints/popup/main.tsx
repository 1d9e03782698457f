import { render } from 'preact';
import { problemOf } from '../../lib/blocks/problem.ts';
import { browser } from '../../lib/browser.ts';
import { openDatabase } from '../../lib/store/database.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { openPopup } from './open.tsx';

if (import.meta.env.FIREFOX && browser.extension.inIncognitoContext) {
  location.replace('/private-popup.html');
} else {
  openPopup(openDatabase()).catch((error: unknown) =>
    render(<ProblemNote problem={problemOf(error)} />, document.body),
  );
}
