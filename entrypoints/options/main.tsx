import { render } from 'preact';
import { problemOf } from '../../lib/blocks/problem.ts';
import { openDatabase } from '../../lib/store/database.ts';
import { readAppState } from '../../lib/ui/app-state.ts';
import { ProblemNote } from '../../lib/ui/problem-note.tsx';
import { t } from '../../lib/ui/strings.ts';
import { Manager } from './manager.tsx';

document.documentElement.lang = t('language');
openDatabase()
  .then(readAppState)
  .then(
    (app) => render(<Manager initial={app} />, document.body),
    (error: unknown) => render(<ProblemNote problem={problemOf(error)} />, document.body),
  );
