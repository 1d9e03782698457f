import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { canonicalEmail, hashEmail, normalizeHash, parseEmail } from '../../../lib/blocks/email.ts';
import { plainSpelling } from '../../../lib/blocks/spelling.ts';
import { send } from '../../../lib/messages.ts';
import { submitting, useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import type { KindView, ToolProps } from './view.ts';

async function hashOf(text: string): Promise<string | null> {
  const address = parseEmail(plainSpelling(text));
  return address ? hashEmail(address) : normalizeHash(text);
}

function AddressCheck({ connection, onSearch }: ToolProps): VNode {
  const [text, setText] = useState('');
  const [verdict, setVerdict] = useState<{ address: string; isBlocked: boolean }>();
  const task = useTask();
  const address = parseEmail(plainSpelling(text));
  const hash = useComputed(() => hashOf(text), [text]);

  async function test(): Promise<void> {
    if (!address) return;
    const matches = await send('email.test', { connectionId: connection.id, address });
    setVerdict({ address, isBlocked: matches.length > 0 });
  }

  return (
    <form class="card stack" onSubmit={submitting(() => task.run(test))}>
      <h2>{t('emailTestTitle')}</h2>
      <TextField label={t('emailTestLabel')} hint={t('emailTestHint')} value={text} onInput={setText} />
      {address && hash && (
        <>
          <dl class="facts">
            <dt>{t('emailCanonical')}</dt>
            <dd>{canonicalEmail(address)}</dd>
            <dt>{t('detailHash')}</dt>
            <dd>
              <code>{hash}</code>
            </dd>
          </dl>
          <div class="row">
            <button type="submit">{t('emailTest')}</button>
            <button type="button" onClick={() => onSearch(hash)}>
              {t('emailShowInList')}
            </button>
            <p role="status">
              {verdict?.address === address && t(verdict.isBlocked ? 'emailTestBlocked' : 'emailTestFree')}
            </p>
          </div>
        </>
      )}
      <ProblemNote problem={task.problem} />
    </form>
  );
}

export const canonicalEmailView: KindView = {
  route: 'emails',
  group: 'navModeration',
  needsRole: 'roleBlocks',
  async readEntry(text) {
    const target = await hashOf(text);
    return target ? { target } : null;
  },
  readSearch: hashOf,
  Tool: AddressCheck,
};
