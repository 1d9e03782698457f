import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { canonicalEmail, hashEmail, normalizeHash, parseEmail } from '../../../lib/blocks/email.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { plainSpelling } from '../../../lib/blocks/spelling.ts';
import { send } from '../../../lib/messages.ts';
import { formatProblem } from '../../../lib/ui/format.ts';
import { submitting, useComputed } from '../../../lib/ui/hooks.ts';
import { useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import type { KindView, ToolProps } from './view.ts';

async function hashOf(text: string): Promise<string | null> {
  const address = parseEmail(plainSpelling(text));
  return address ? hashEmail(address) : normalizeHash(text);
}

/** The server's answer, asked for again whenever that address is blocked or unblocked. */
function Verdict({ connectionId, address, hash }: { connectionId: string; address: string; hash: string }): VNode {
  const ask = (): Promise<boolean | Problem> =>
    send('email.test', { connectionId, address }).then((matches) => matches.length > 0, problemOf);
  const { value } = useStored(ask, [connectionId, address], {
    when: (change) => change.about === 'list' && change.targets?.includes(hash) === true,
  });
  if (typeof value === 'object') return <span class="error">{formatProblem(value)}</span>;
  return <>{value !== undefined && t(value ? 'emailTestBlocked' : 'emailTestFree')}</>;
}

function AddressCheck({ connection, onSearch }: ToolProps): VNode {
  const [text, setText] = useState('');
  const [asked, setAsked] = useState({ address: '', times: 0 });
  const address = parseEmail(plainSpelling(text));
  const hash = useComputed(() => hashOf(text), [text]);

  function type(typed: string): void {
    setText(typed);
    setAsked({ ...asked, address: '' });
  }

  return (
    <form class="card stack" onSubmit={submitting(() => setAsked({ address: address ?? '', times: asked.times + 1 }))}>
      <h2>{t('emailTestTitle')}</h2>
      <TextField label={t('emailTestLabel')} hint={t('emailTestHint')} value={text} onInput={type} />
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
              {asked.address === address && (
                <Verdict key={asked.times} connectionId={connection.id} {...{ address, hash }} />
              )}
            </p>
          </div>
        </>
      )}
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
