import type { VNode } from 'preact';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { unaskedModeration } from '../kinds/moderation.ts';
import { CAN_SIGN_IN, signInAgain } from './sign-in.ts';

/** The way in for a moderator who signed in without the moderation tools. Nobody else sees it. */
export function ModerationSignIn({ connection }: { connection: Connection }): VNode | null {
  const task = useTask();
  if (!unaskedModeration(connection)) return null;
  const { handle } = connection;
  if (!CAN_SIGN_IN || !serverOf(connection).hasSignIn) return <p>{t('moderationByToken', { handle })}</p>;
  return (
    <div class="stack">
      <p>{t('moderationBySignIn', { handle })}</p>
      <p>
        <button type="button" onClick={() => task.run(() => signInAgain(connection, true))}>
          {t('moderationSignIn')}
        </button>
      </p>
      <ProblemNote problem={task.problem} />
    </div>
  );
}
