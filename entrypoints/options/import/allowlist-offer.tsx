import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { Allowlist } from '../../../lib/features/imports/open-list.ts';
import { send } from '../../../lib/messages.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';

const EXAMPLES = 5;

/** Says why an allowlist is not imported, and offers to protect its names instead. */
export function AllowlistOffer({ allowlist, neverBlock }: { allowlist: Allowlist; neverBlock: string[] }): VNode {
  const [added, setAdded] = useState<number>();
  const task = useTask();
  const known = new Set(neverBlock);
  const missing = allowlist.names.filter((name) => !known.has(name));

  const add = (): Promise<void> =>
    task.run(async () => {
      await send('settings.save', { neverBlock: [...neverBlock, ...missing] });
      setAdded(missing.length);
    });

  return (
    <div class="notice" data-tone="question" role="alert">
      <p>{allowlist.reason}</p>
      <p>
        {allowlist.names.slice(0, EXAMPLES).map(bothSpellings).join(', ')}
        {allowlist.names.length > EXAMPLES && ` ${t('addMore', { count: allowlist.names.length - EXAMPLES })}`}
      </p>
      {added !== undefined && <p>{plural('neverAdded', added)}</p>}
      {added === undefined && missing.length === 0 && allowlist.names.length > 0 && <p>{t('neverHasAll')}</p>}
      {added === undefined && missing.length > 0 && (
        <div>
          <button type="button" onClick={add}>
            {plural('neverAdd', missing.length)}
          </button>
        </div>
      )}
      <ProblemNote problem={task.problem} />
    </div>
  );
}
