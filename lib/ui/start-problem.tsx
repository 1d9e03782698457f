import type { VNode } from 'preact';
import { problemOf } from '../blocks/problem.ts';
import { browser } from '../browser.ts';
import english from '../locales/en/update.json' with { type: 'json' };
import { NoLastingStorage } from '../store/relay.ts';
import { ProblemNote } from './problem-note.tsx';
import { t } from './strings.ts';
import './start-problem.css';

function NeedsReload(): VNode {
  // The browser may still hold the earlier version's strings.
  const say = (key: keyof typeof english): string => t(key) || english[key];
  return (
    <main class="stack start-problem">
      <h1>{say('reloadTitle')}</h1>
      <p>{say('problem_needsReload')}</p>
      <p>
        <button type="button" class="primary" onClick={() => browser.runtime.reload()}>
          {say('reloadButton')}
        </button>
      </p>
    </main>
  );
}

/** Shown in place of a screen that could not read the database. */
export function StartProblem({ error }: { error: unknown }): VNode {
  const problem = problemOf(error);
  if (problem.code === 'needsReload') return <NeedsReload />;
  if (!(error instanceof NoLastingStorage)) return <ProblemNote problem={problem} />;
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
