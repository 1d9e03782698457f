import type { VNode } from 'preact';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { t } from '../../../lib/ui/strings.ts';
import { TaskButton } from '../parts/task-button.tsx';
import { CAN_SIGN_IN, signInAgain } from './sign-in.ts';

/** Offers a new sign-in where a feature needs `scopes`. The screen goes on by itself once the connection has them. */
export function WiderSignIn({ connection, scopes }: { connection: Connection; scopes: string[] }): VNode {
  const canSignIn = CAN_SIGN_IN && serverOf(connection).hasSignIn;
  return (
    <div class="stack">
      <p>{connection.via === 'oauth' ? t('signInWider') : t('signInWiderToken', { scopes: scopes.join(', ') })}</p>
      {canSignIn && <TaskButton label={t('popupSignInAgain')} style="primary" work={() => signInAgain(connection)} />}
    </div>
  );
}
