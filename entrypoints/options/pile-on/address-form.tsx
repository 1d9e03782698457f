import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { mayReadPosts } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { submitting } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { ConnectionField, TextField } from '../parts/controls.tsx';
import { type Gathering, POST_SCOPES, surelyReadsPosts } from './use-gathering.ts';

interface Props {
  connections: Connection[];
  connection: Connection;
  initial: string;
  /** The last thing asked for was no address. */
  isRefused: boolean;
  gathering: Gathering;
  onChoose(connectionId: string): void;
  onAsk(typed: string): void;
}

/** Mastodon answers alike to a missing scope and to a post whose author blocks the user. */
function Forbidden({ connection }: { connection: Connection }): VNode {
  const isSure = surelyReadsPosts(connection);
  return (
    <div class="notice" data-tone="question" role="alert">
      <p>{t(isSure ? 'pileOnRefusedPost' : 'pileOnRefusedPostOrToken')}</p>
      {!isSure && <WiderSignIn connection={connection} scopes={POST_SCOPES} />}
    </div>
  );
}

export function AddressForm({ connections, connection, initial, isRefused, gathering, onChoose, onAsk }: Props): VNode {
  const [typed, setTyped] = useState(initial);
  const { isBusy, gathered, problem } = gathering;

  const submit = submitting(() => isBusy || onAsk(typed));

  return (
    <form class="card stack narrow" onSubmit={submit}>
      <TextField label={t('pileOnAddress')} hint={t('pileOnAddressHint')} isRequired value={typed} onInput={setTyped} />
      {connections.length > 1 && <ConnectionField value={connection} options={connections} onChange={onChoose} />}
      {mayReadPosts(connection) ? (
        <div>
          <button type="submit" class={gathered ? undefined : 'primary'} aria-disabled={isBusy}>
            {t('pileOnGather')}
          </button>
        </div>
      ) : (
        <WiderSignIn connection={connection} scopes={POST_SCOPES} />
      )}
      <p class="hint" role="status">
        {isBusy && t('pileOnGathering')}
      </p>
      {isRefused && (
        <p class="error" role="alert">
          {t('pileOnBadAddress')}
        </p>
      )}
      {problem?.code === 'forbidden' ? <Forbidden connection={connection} /> : <ProblemNote problem={problem} />}
    </form>
  );
}
