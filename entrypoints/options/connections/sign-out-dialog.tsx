import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { send } from '../../../lib/messages.ts';
import { type Database, startingWith } from '../../../lib/store/database.ts';
import { readOpenBatches } from '../../../lib/store/queries.ts';
import { isInUse } from '../../../lib/store/shields.ts';
import { aboutQueue, useStored } from '../../../lib/ui/stored.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Radios } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';

interface Props {
  db: Database;
  connection: Connection;
  onSignedOut(revoked: boolean): void;
  onClose(): void;
}

async function readAtStake(
  db: Database,
  connectionId: string,
): Promise<{ waiting: number; people: number; hasShield: boolean }> {
  const [open, people, shield] = await Promise.all([
    readOpenBatches(db, connectionId),
    db.count('evidence', startingWith(connectionId)),
    db.get('shields', connectionId),
  ]);
  return {
    waiting: open.reduce((sum, { counts }) => sum + counts.waiting + counts.asking, 0),
    people,
    hasShield: isInUse(shield) && shield.state !== 'overdue',
  };
}

export function SignOutDialog({
  db,
  connection: { id: connectionId, handle },
  onSignedOut,
  onClose,
}: Props): VNode | null {
  const [evidence, setEvidence] = useState<'keep' | 'delete'>('keep');
  const { status, value } = useStored(() => readAtStake(db, connectionId), [connectionId], { when: aboutQueue });
  if (status === 'loading') return null;
  const { waiting = 0, people = 0, hasShield } = value ?? {};
  const signOut = async (): Promise<void> =>
    onSignedOut((await send('connection.signOut', { connectionId, deletesEvidence: evidence === 'delete' })).revoked);
  return (
    <Dialog
      title={t('signOutTitle', { handle })}
      submitLabel={t('signOut')}
      isDangerous
      onSubmit={signOut}
      onClose={onClose}
    >
      <p>{t('signOutWarning')}</p>
      {waiting > 0 && <p class="caution">{plural('signOutWaiting', waiting)}</p>}
      {hasShield && <p class="caution">{t('signOutShield')}</p>}
      {people > 0 && (
        <fieldset class="field">
          <legend>{t('signOutEvidence', { people: plural('evidencePeople', people) })}</legend>
          <Radios<'keep' | 'delete'>
            value={evidence}
            options={[
              ['keep', t('signOutKeepEvidence')],
              ['delete', t('signOutDeleteEvidence')],
            ]}
            onChange={setEvidence}
          />
        </fieldset>
      )}
    </Dialog>
  );
}
