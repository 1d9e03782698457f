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
  const [draft, setDraft] = useState<string>();
  const [saved, setSaved] = useState<number>();
  const task = useTask();

  async function submit(): Promise<void> {
    const { names: neverBlock, unreadable } = readNeverBlock(draft ?? names.join('\n'));
    if (unreadable.length > 0) throw new Failure('invalidTarget', { detail: unreadable[0] });
    await send('settings.save', { neverBlock });
    setDraft(undefined);
    setSaved(neverBlock.length);
  }

  return (
    <form class="card stack narrow" onSubmit={submitting(() => task.run(submit))}>
      <h2>{t('neverTitle')}</h2>
      <TextField
        label={t('neverLabel')}
        hint={t('neverHint')}
        rows={3}
        value={draft ?? names.join('\n')}
        onInput={(text) => {
          setDraft(text);
          setSaved(undefined);
        }}
      />
      <ProblemNote problem={task.problem} />
      <div class="row">
        <button type="submit">{t('save')}</button>
        <span class="hint" role="status">
          {saved !== undefined && plural('neverSaved', saved)}
        </span>
      </div>
    </form>
  );
}
