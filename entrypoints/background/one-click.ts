import { problemOf } from '../../lib/blocks/problem.ts';
import { INTENTS, type Intent } from '../../lib/features/one-click/intents.ts';
import { planClick, planSave } from '../../lib/features/one-click/plan.ts';
import type { ClickedTab, Refusal, Target } from '../../lib/features/one-click/target.ts';
import { KIND_RULES } from '../../lib/kinds/index.ts';
import { readAppState } from '../../lib/store/app-state.ts';
import { formatProblem } from '../../lib/ui/format.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import { t } from '../../lib/ui/strings.ts';
import type { Background } from './background.ts';
import { foldIn } from './folds.ts';
import { showProgress, showRefusal, showSaving } from './toasts.ts';

export function refuse(from: ClickedTab, refusal: Refusal): Promise<void> {
  if (from.canToast) return showRefusal(from, refusal);
  return openManager(refusal.offersManager ? 'connections' : 'history?nothingBlocked');
}

async function saveEvidence({ db, engine }: Background, from: ClickedTab, target: Target | Refusal): Promise<void> {
  const title = t('evidenceNotSaved');
  const plan = 'refusal' in target ? target : planSave(await readAppState(db), target, from);
  if ('refusal' in plan) return refuse(from, { ...plan, title });
  try {
    const saveIds = await Promise.all(plan.map((request) => engine.evidence.save(request)));
    await (from.canToast ? showSaving(db, from, saveIds) : openManager('evidence'));
  } catch (error) {
    await refuse(from, { refusal: formatProblem(problemOf(error)), title });
  }
}

async function block(
  { db, engine }: Background,
  from: ClickedTab,
  intent: Intent,
  target: Target | Refusal,
): Promise<void> {
  const plan = 'refusal' in target ? target : planClick(await readAppState(db), intent, target, from);
  if ('refusal' in plan) return refuse(from, plan);
  try {
    const batchIds = await Promise.all(plan.submissions.map((submission) => engine.submit(submission)));
    await (from.canToast ? showProgress(db, from, batchIds, plan.footnote) : openManager('history'));
    if (from.canToast && KIND_RULES[plan.kind].foldsPosts === 'afterClick')
      await engine.afterClicks().then(() => foldIn(from, batchIds));
  } catch (error) {
    await refuse(from, { refusal: formatProblem(problemOf(error)) });
  }
}

/** Carries out a click, and shows how it fares or why it was refused. */
export function act(background: Background, from: ClickedTab, intent: Intent, target: Target | Refusal): Promise<void> {
  return INTENTS[intent].onlySaves ? saveEvidence(background, from, target) : block(background, from, intent, target);
}
