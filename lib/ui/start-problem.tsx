import type { VNode } from 'preact';
import { problemOf } from '../blocks/problem.ts';
import { NoLastingStorage } from '../store/relay.ts';
import { ProblemNote } from './problem-note.tsx';
import { t } from './strings.ts';
import './start-problem.css';

/** Shown in place of a screen that could not read the database. */
export function StartProblem({ error }: { error: unknown }): VNode {
  if (!(error instanceof NoLastingStorage)) return <ProblemNote problem={problemOf(error)} />;
  return (
    <main class="stack start-problem">
      <h1>{t('noStorageTitle')}</h1>
      <p>{t('noStorageWhy')}</p>
      <p>{t('noStorageMeanwhile')}</p>
      <div class="notice" data-tone="question">
        <p class="notice-title">{t('noStorageToDo')}</p>
        <ol>
          <li>{t('noStorageStepSettings')}</li>
          <li>{t('noStorageStepUntick')}</li>
        </ol>
      </div>
      <p class="hint">{t('noStorageAfter')}</p>
    </main>
  );
}
