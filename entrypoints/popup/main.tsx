import { render } from 'preact';
import { problemOf } from '../../lib/blocks/problem.ts';
import { openDatabase } from '../../lib/store/database.ts';
import { readAppState } from '../../lib/ui/app-state.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { t } from '../../lib/ui/strings.ts';
import { choicesFor } from './choices.ts';
import { Popup } from './popup.tsx';
import { readStandings } from './standing.ts';
import { readTab } from './tab.ts';

/** Reads the page and the cache side by side and paints once, with the right buttons. The worker is not waited for. */
async function open(): Promise<void> {
  const [tab, app] = await Promise.all([readTab(), openDatabase().then(readAppState)]);
  const choices = await Promise.all(
    choicesFor(tab.page, t('popupAuthor')).map(async (choice) => ({
      ...choice,
      standings: await readStandings(app, choice.kind, choice.request.target),
    })),
  );
  document.documentElement.lang = t('language');
  render(<Popup initial={app} tab={tab} choices={choices} />, document.body);
}

// Enter moves the focus to a Block button, which the same key, still held, must not press.
addEventListener('keydown', (event) => event.repeat && event.key === 'Enter' && event.preventDefault());

open().catch((error: unknown) => render(<ProblemNote problem={problemOf(error)} />, document.body));
