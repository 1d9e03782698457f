import type { VNode } from 'preact';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';

/** A button on a line of its own, with the problem below it if its work fails. */
export function TaskButton({ label, style, work }: { label: string; style?: string; work(): Promise<unknown> }): VNode {
  const task = useTask();
  return (
    <>
      <div>
        <button type="button" class={style} onClick={() => task.run(work)}>
          {label}
        </button>
      </div>
      <ProblemNote problem={task.problem} />
    </>
  );
}
