import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Failure } from '../../../lib/blocks/problem.ts';
import { readNeverBlock } from '../../../lib/lists/never-block.ts';
import { send } from '../../../lib/messages.ts';
import { submitting, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';

export function NeverBlockCard({ names }: { names: string[] }): VNode {
  /** With the names that the field showed when the user began, which another tab may have changed since. */
  const [draft, setDraft] = useState<{ text: string; from: string[] }>();
  const [isSaved, setIsSaved] = useState(false);
  const task = useTask();

  async function submit(): Promise<void> {
    const { names: neverBlock, unreadable } = readNeverBlock(draft?.text ?? names.join('\n'));
    if (unreadable.length > 0) throw new Failure('invalidTarget', { detail: unreadable[0] });
    const [was, is] = [new Set(draft?.from ?? names), new Set(neverBlock)];
    await send('neverBlock.edit', {
      add: neverBlock.filter((name) => !was.has(name)),
      remove: [...was].filter((name) => !is.has(name)),
    });
    setDraft(undefined);
    setIsSaved(true);
  }

  return (
    <form class="card stack narrow" onSubmit={submitting(() => task.run(submit))}>
      <h2>{t('neverTitle')}</h2>
      <TextField
        label={t('neverLabel')}
        hint={t('neverHint')}
        rows={3}
        value={draft?.text ?? names.join('\n')}
        onInput={(text) => {
          setDraft({ text, from: draft?.from ?? names });
          setIsSaved(false);
        }}
      />
      <ProblemNote problem={task.problem} />
      <div class="row">
        <button type="submit">{t('save')}</button>
        <span class="hint" role="status">
          {isSaved && plural('neverSaved', names.length)}
        </span>
      </div>
    </form>
  );
}
