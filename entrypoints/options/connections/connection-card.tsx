import { Fragment, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { lacksNotifications } from '../../../lib/api/abilities.ts';
import { serverOf } from '../../../lib/api/servers.ts';
import { type Connection, canRead, keepsLists, type Offer } from '../../../lib/blocks/connection.ts';
import { KINDS, type Kind } from '../../../lib/blocks/model.ts';
import { Failure } from '../../../lib/blocks/problem.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { ButtonRow, type RowButton } from '../../../lib/ui/button-row.tsx';
import { formatCaveat } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { type StringKey, t } from '../../../lib/ui/strings.ts';
import { KIND_VIEWS } from '../kinds/index.ts';
import { isForModerators, MODERATION_KINDS } from '../kinds/moderation.ts';
import { ModerationSignIn } from './moderation-sign-in.tsx';
import { CAN_SIGN_IN, signInAgain } from './sign-in.ts';
import { SignOutDialog } from './sign-out-dialog.tsx';

interface Props {
  app: AppState;
  connection: Connection;
  onSignedOut(revoked: boolean): void;
}

type OfferLine = [title: StringKey, offer: Offer];

/** Moderation lists that are all missing for one reason take one line. */
function offerLines({ offers }: Connection): OfferLine[] {
  const lineOf = (kind: Kind): OfferLine => [`title_${kind}`, offers[kind]];
  const [offer, other] = new Set(MODERATION_KINDS.map((kind) => offers[kind]));
  if (!offer || other || canRead(offer)) return KINDS.map(lineOf);
  return [...KINDS.filter((kind) => !isForModerators(kind)).map(lineOf), ['navModeration', offer]];
}

export function ConnectionCard({ app: { db, connections, settings }, connection, onSignedOut }: Props): VNode {
  const { id: connectionId, handle, baseUrl, via, offers, signedOut } = connection;
  const [isLeaving, setIsLeaving] = useState(false);
  const task = useTask();
  // Apart from the others, since Sign in again can appear while the sync that called for it is still ending.
  const syncing = useTask();
  const hasRival = connections.some((other) => other !== connection && other.service === connection.service);
  const isDefault = settings.defaultConnectionId === connectionId;
  const caveats = new Set(KINDS.flatMap((kind) => (canRead(offers[kind]) && formatCaveat(connection, kind)) || []));
  const { hasSignIn, canFollow } = serverOf(connection);
  const lacksLists = canFollow && offers.account === 'full' && !keepsLists(connection);
  const lacksKind = KINDS.some((kind) => KIND_VIEWS[kind].scopes && offers[kind] === 'noScope');

  async function sync(): Promise<void> {
    const problem = await send('connection.sync', { connectionId, depth: 'full' });
    if (problem) throw new Failure(problem.code, problem);
  }

  const buttons: (RowButton | false)[] = [
    Boolean(signedOut || lacksLists || lacksNotifications(connection) || lacksKind) &&
      hasSignIn &&
      CAN_SIGN_IN && {
        id: 'signIn',
        label: t('popupSignInAgain'),
        style: signedOut ? 'primary' : undefined,
        act: () => task.run(() => signInAgain(connection).then(syncing.reset)),
      },
    !signedOut && {
      id: 'sync',
      label: t(syncing.isBusy ? 'syncBusy' : 'syncNow'),
      widest: t('syncNow'),
      isBusy: syncing.isBusy,
      act: () => syncing.run(sync),
    },
    hasRival &&
      !isDefault && {
        id: 'default',
        label: t('connectionMakeDefault'),
        act: () => task.run(() => send('settings.save', { defaultConnectionId: connectionId })),
      },
    { id: 'signOut', label: t('signOut'), act: () => setIsLeaving(true) },
  ];

  return (
    <article class="card stack connection">
      <div class="row spread">
        <div>
          <h2>{handle}</h2>
          <p class="hint">{t(`via_${via}`, { host: new URL(baseUrl).host })}</p>
        </div>
        {hasRival && isDefault && <span class="chip good">{t('connectionDefault')}</span>}
      </div>
      {signedOut && (
        <p class="caution">{`${t(connection.isRestored ? 'connectionRestored' : 'connectionSignedOut')} ${via === 'oauth' ? '' : t('connectionNewToken')}`}</p>
      )}
      <dl class="facts">
        {offerLines(connection).map(([title, offer]) => (
          <Fragment key={title}>
            <dt>{t(title)}</dt>
            <dd class={canRead(offer) ? '' : 'intro'}>{t(`offer_${offer}`)}</dd>
          </Fragment>
        ))}
      </dl>
      <ModerationSignIn connection={connection} />
      {[...caveats].map((caveat) => (
        <p key={caveat} class="hint">
          {caveat}
        </p>
      ))}
      {lacksLists && (
        <p class="hint">{`${t('connectionNoLists')} ${via === 'oauth' ? '' : t('connectionWiderToken')}`}</p>
      )}
      {lacksNotifications(connection) && <p class="hint">{t('connectionNoNotifications')}</p>}
      <ButtonRow buttons={buttons.filter((button) => button !== false)} />
      <ProblemNote problem={task.problem ?? syncing.problem} />
      {isLeaving && <SignOutDialog {...{ db, connection, onSignedOut }} onClose={() => setIsLeaving(false)} />}
    </article>
  );
}
