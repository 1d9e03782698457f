import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { submitting, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';

interface Props {
  title: string;
  /** Without it, the dialog is only read and closed. */
  submitLabel?: string;
  isDangerous?: boolean;
  /** The dialog closes when this succeeds, and shows the problem when it does not. */
  onSubmit(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

/** A modal form. The browser traps focus in it, closes it on Escape and gives focus back. */
export function Dialog({ title, submitLabel, isDangerous, onSubmit, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const task = useTask();
  useLayoutEffect(() => dialog.current?.showModal(), []);

  const submit = submitting(() => task.run(() => onSubmit().then(() => dialog.current?.close())));

  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <h2 id={titleId}>{title}</h2>
        {children}
        <ProblemNote problem={task.problem} />
        <div class="row end">
          <button type="button" onClick={() => dialog.current?.close()}>
            {t(submitLabel ? 'cancel' : 'close')}
          </button>
          {submitLabel && (
            <button type="submit" class={isDangerous ? 'danger' : 'primary'} aria-disabled={task.isBusy}>
              {submitLabel}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}
