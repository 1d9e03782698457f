import { problemOf } from '../../lib/blocks/problem.ts';
import type { Intent } from '../../lib/features/one-click/intents.ts';
import { planClick } from '../../lib/features/one-click/plan.ts';
import type { ClickedTab, Refusal, Target } from '../../lib/features/one-click/target.ts';
import { KIND_RULES } from '../../lib/kinds/index.ts';
import { readAppState } from '../../lib/store/app-state.ts';
import { formatProblem } from '../../lib/ui/format.ts';
import { openManager } from '../../lib/ui/open-manager.ts';
import type { Background } from './background.ts';
import { foldIn } from './folds.ts';
import { showProgress, showRefusal } from './toasts.ts';

export function refuse(from: ClickedTab, { refusal, offersManager = false }: Refusal): Promise<void> {
  if (from.canToast) return showRefusal(from, refusal, offersManager);
  return openManager(offersManager ? 'connections' : 'history?nothingBlocked');
}

/** Submits a click, and shows how it fares or why it was refused. */
export async function block(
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
    if (from.canToast && KIND_RULES[plan.kind].foldsPosts)
      await engine.afterClicks().then(() => foldIn(from, batchIds));
  } catch (error) {
    await refuse(from, { refusal: formatProblem(problemOf(error)) });
  }
}
