import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { parseServerAddress } from '../../../lib/blocks/server-address.ts';
import { send } from '../../../lib/messages.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, TextField } from '../parts/controls.tsx';
import { ReachProblem } from '../parts/reach-problem.tsx';
import { signIn } from './sign-in.ts';

interface Props {
  title: string;
  /** From the page's address. It fills the field and starts nothing. */
  suggestedServer: string;
  onConnected(): void;
}

export function ConnectForm({ title, suggestedServer, onConnected }: Props): VNode {
  const [server, setServer] = useState(suggestedServer);
  const [moderation, setModeration] = useState(false);
  const [followCounts, setFollowCounts] = useState(false);
  const [token, setToken] = useState('');
  const [user, setUser] = useState('');
  const [last, setLast] = useState<{ server: string; connect(): Promise<void> }>();
  const task = useTask();
  useEffect(() => {
    if (suggestedServer) setServer(suggestedServer);
  }, [suggestedServer]);

  const start =
    (work: () => Promise<unknown>) =>
    (event: Event): void => {
      event.preventDefault();
      async function connect(): Promise<void> {
        await work();
        setToken('');
        setUser('');
        onConnected();
      }
      setLast({ server, connect });
      void task.run(connect);
    };

  const unreachable = task.problem?.code === 'offline' && last ? parseServerAddress(last.server).url : undefined;

  return (
    <section class="card stack">
      <h2>{title}</h2>
      <form class="stack" onSubmit={start(() => signIn({ server, moderation, followCounts }))}>
        <TextField
          label={t('connectServer')}
          hint={t('connectServerHint')}
          isRequired
          value={server}
          onInput={setServer}
        />
        <Checkbox label={t('connectModeration')} checked={moderation} onChange={setModeration} />
        {moderation && (
          <Checkbox
            label={t('connectFollowCounts')}
            hint={t('connectFollowCountsHint')}
            checked={followCounts}
            onChange={setFollowCounts}
          />
        )}
        <div class="row">
          <button type="submit" class="primary" aria-disabled={task.isBusy}>
            {t('connectSignIn')}
          </button>
          <span class="hint" role="status">
            {task.isBusy && t('connectBusy')}
          </span>
        </div>
      </form>
      <ReachProblem task={task} unreachable={unreachable} retry={() => last?.connect()} />
      <form
        class="stack divided"
        onSubmit={start(() => send('connection.addToken', { server, token, user: user || undefined }))}
      >
        <h3>{t('connectOr')}</h3>
        <TextField
          label={t('connectToken')}
          hint={t('connectTokenHint')}
          type="password"
          isRequired
          value={token}
          onInput={setToken}
        />
        {(task.problem?.code === 'needsUser' || user) && (
          <TextField label={t('connectViewedUser')} value={user} onInput={setUser} />
        )}
        <div>
          <button type="submit" aria-disabled={task.isBusy}>
            {t('connectWithToken')}
          </button>
        </div>
      </form>
    </section>
  );
}
