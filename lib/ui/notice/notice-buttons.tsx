import type { VNode } from 'preact';
import { send } from '../../messages.ts';
import type { Control, Selection } from '../../store/actions.ts';
import { ButtonRow } from '../button-row.tsx';
import { singleClick, useTask } from '../hooks.ts';
import { leaveFor } from '../open-manager.ts';
import { press } from '../press.ts';
import { ProblemNote } from '../problem-note.tsx';
import { t } from '../strings.ts';
import type { Notice } from './notice.ts';

export interface QueueButton {
  control: Control | 'tryNow';
  label: string;
  style?: string;
  selections: Selection[];
}

/** Each has a place of its own in the top corner, where no change in the words can move it. */
const STOPS: QueueButton['control'][] = ['pause', 'cancel', 'undo'];

function idOf({ control, selections }: QueueButton): string {
  return [control, ...selections.map(({ batchId, actionIds }) => actionIds ?? batchId).sort()].join();
}

/** Those that stop work or take it back, and below the words those that set it going. */
export function NoticeButtons({ buttons }: { buttons: QueueButton[] }): VNode {
  const task = useTask();
  const act = ({ control, selections }: QueueButton): Promise<void> =>
    task.run(() => (control === 'tryNow' ? send('queue.tryNow') : press('queue.control', { control, selections })));
  const stops = STOPS.flatMap((stop) => buttons.find(({ control }) => control === stop) ?? []);
  const others = buttons.filter(({ control }) => !STOPS.includes(control));
  return (
    <>
      {stops.length > 0 && (
        <div class="stops">
          {stops.map((button) => (
            <button
              key={`${button.control} ${button.selections[0]?.batchId}`}
              type="button"
              data-control={button.control}
              onClick={singleClick(() => act(button))}
            >
              {button.label}
            </button>
          ))}
        </div>
      )}
      <ButtonRow buttons={others.map((button) => ({ ...button, id: idOf(button), act: () => act(button) }))} />
      <ProblemNote problem={task.problem} />
    </>
  );
}

function Link({ route, label, style = 'link' }: { route: string; label: string; style?: string }): VNode {
  return (
    <button type="button" class={style} onClick={singleClick(leaveFor(route))}>
      {label}
    </button>
  );
}

export function ReportButton({ route }: { route: string }): VNode {
  return <Link route={route} label={t('controlReport')} style="link report" />;
}

/** Where a result leads on to. The evidence comes last, since its words change as more is saved. */
export function NoticeLinks({ notice: { reportRoute, evidence } }: { notice: Notice }): VNode | null {
  if (!reportRoute && !evidence) return null;
  return (
    <div class="notice-links">
      {reportRoute && <ReportButton route={reportRoute} />}
      {evidence?.offersSignIn && <Link route="evidence" label={t('popupSignInAgain')} />}
      {evidence?.route ? <Link route={evidence.route} label={evidence.label} /> : <span>{evidence?.label}</span>}
    </div>
  );
}
