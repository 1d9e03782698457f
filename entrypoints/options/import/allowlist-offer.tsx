import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Allowlist } from '../../../lib/features/imports/open-list.ts';
import { send } from '../../../lib/messages.ts';
import { formatExamples } from '../../../lib/ui/format.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { TaskButton } from '../parts/task-button.tsx';

const EXAMPLES = 5;

/** Says why an allowlist is not imported, and offers to protect its names instead. */
export function AllowlistOffer({ allowlist, neverBlock }: { allowlist: Allowlist; neverBlock: string[] }): VNode {
  const [added, setAdded] = useState<number>();
  const known = new Set(neverBlock);
  const missing = allowlist.names.filter((name) => !known.has(name));

  async function add(): Promise<void> {
    await send('neverBlock.edit', { add: missing, remove: [] });
    setAdded(missing.length);
  }

  return (
    <div class="notice" data-tone="question" role="alert">
      <p>{allowlist.reason}</p>
      <p>{formatExamples(allowlist.names.slice(0, EXAMPLES), allowlist.names.length)}</p>
      {added !== undefined && <p>{plural('neverAdded', added)}</p>}
      {added === undefined && missing.length === 0 && allowlist.names.length > 0 && <p>{t('neverHasAll')}</p>}
      {added === undefined && missing.length > 0 && (
        <TaskButton label={plural('neverAdd', missing.length)} work={add} />
      )}
    </div>
  );
}
