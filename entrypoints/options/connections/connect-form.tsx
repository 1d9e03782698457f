import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { parseServerAddress } from '../../../lib/blocks/server-address.ts';
import { send } from '../../../lib/messages.ts';
import { submitting, useTask } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, TextField } from '../parts/controls.tsx';
import { ReachProblem } from '../parts/reach-problem.tsx';
import { CAN_SIGN_IN, signIn } from './sign-in.ts';

interface Props {
  title: string;
  /** From the page's address. It fills the field and starts nothing. */
  suggestedServer: string;
  /** `typed` is what stood in the field Server. */
  onConnected(connectionId: string, typed: string): void;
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

  function start(work: () => Promise<string>): (event: Event) => void {
    async function connect(): Promise<void> {
      const connectionId = await work();
      setToken('');
      setUser('');
      onConnected(connectionId, server);
    }
    return submitting(() => {
      setLast({ server, connect });
      void task.run(connect);
    });
  }

  const unreachable = task.problem?.code === 'offline' && last ? parseServerAddress(last.server).url : undefined;
  const connectWithToken = start(() => send('connection.addToken', { server, token, user: user || undefined }));

  const serverField = (
    <TextField label={t('connectServer')} hint={t('connectServerHint')} isRequired value={server} onInput={setServer} />
  );
  const tokenFields = (
    <>
      <TextField
        label={t('connectToken')}
        hint={t(CAN_SIGN_IN ? 'connectTokenHint' : 'connectTokenStays')}
        type="password"
        isRequired
        value={token}
        onInput={setToken}
      />
      {(task.problem?.code === 'needsUser' || user) && (
        <TextField label={t('connectViewedUser')} value={user} onInput={setUser} />
      )}
    </>
  );
  const leadingButton = (
    <div class="row">
      <button type="submit" class="primary" aria-disabled={task.isBusy}>
        {t(CAN_SIGN_IN ? 'connectSignIn' : 'connectWithToken')}
      </button>
      <span class="hint" role="status">
        {task.isBusy && t('connectBusy')}
      </span>
    </div>
  );
  const problem = <ReachProblem task={task} unreachable={unreachable} retry={() => last?.connect()} />;

  if (!CAN_SIGN_IN) {
    return (
      <section class="card stack">
        <h2>{title}</h2>
        <p>{t('connectTokenOnly')}</p>
        <form class="stack" onSubmit={connectWithToken}>
          {serverField}
          {tokenFields}
          {leadingButton}
        </form>
        {problem}
      </section>
    );
  }

  return (
    <section class="card stack">
      <h2>{title}</h2>
      <form class="stack" onSubmit={start(() => signIn({ server, moderation, followCounts }))}>
        {serverField}
        <Checkbox label={t('connectModeration')} checked={moderation} onChange={setModeration} />
        {moderation && (
          <Checkbox
            label={t('connectFollowCounts')}
            hint={t('connectFollowCountsHint')}
            checked={followCounts}
            onChange={setFollowCounts}
          />
        )}
        {leadingButton}
      </form>
      {problem}
      <form class="stack divided" onSubmit={connectWithToken}>
        <h3>{t('connectOr')}</h3>
        {tokenFields}
        <div>
          <button type="submit" aria-disabled={task.isBusy}>
            {t('connectWithToken')}
          </button>
        </div>
      </form>
    </section>
  );
}
