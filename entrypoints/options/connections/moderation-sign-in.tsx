import type { VNode } from 'preact';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { t } from '../../../lib/ui/strings.ts';
import { unaskedModeration } from '../kinds/moderation.ts';
import { TaskButton } from '../parts/task-button.tsx';
import { CAN_SIGN_IN, signInAgain } from './sign-in.ts';

/** The way in for a moderator who signed in without the moderation tools. Nobody else sees it. */
export function ModerationSignIn({ connection }: { connection: Connection }): VNode | null {
  if (!unaskedModeration(connection)) return null;
  const { handle } = connection;
  if (!CAN_SIGN_IN || !serverOf(connection).hasSignIn) return <p>{t('moderationByToken', { handle })}</p>;
  return (
    <div class="stack">
      <p>{t('moderationBySignIn', { handle })}</p>
      <TaskButton label={t('moderationSignIn')} work={() => signInAgain(connection, true)} />
    </div>
  );
}
