import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { problemOf } from '../../../lib/blocks/problem.ts';
import { hasSeverity } from '../../../lib/kinds/index.ts';
import { send } from '../../../lib/messages.ts';
import type { Subscription, SubscriptionChoices } from '../../../lib/store/subscription-records.ts';
import { listName } from '../../../lib/store/subscriptions.ts';
import { formatExamples } from '../../../lib/ui/format.ts';
import { useComputed } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Radios } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { ChoicesFields } from './choices-fields.tsx';

interface Props {
  subscription: Subscription;
  onClose(): void;
}

export function edit(
  { id, apply, maxSeverity, defaultSeverity, settings, paused }: Subscription,
  change: Partial<SubscriptionChoices>,
): Promise<void> {
  return send('subscription.edit', { id, apply, maxSeverity, defaultSeverity, settings, paused, ...change });
}

export function SettingsDialog({ subscription, connection, onClose }: Props & { connection: Connection }): VNode {
  const [change, setChange] = useState<Partial<SubscriptionChoices>>({});
  const { kind } = subscription;
  return (
    <Dialog
      title={listName(subscription)}
      submitLabel={t('save')}
      onSubmit={() => edit(subscription, change)}
      onClose={onClose}
    >
      <ChoicesFields
        kind={kind}
        connection={connection}
        choices={{ ...subscription, ...change }}
        onChange={(more) => setChange({ ...change, ...more })}
      />
      {hasSeverity(kind) && <p class="hint">{t('subscriptionSettingsHint')}</p>}
    </Dialog>
  );
}

export function UnsubscribeDialog({
  subscription,
  onClose,
  onEnded,
}: Props & { onEnded(batchId?: string): void }): VNode {
  const { id, kind } = subscription;
  const [blocks, setBlocks] = useState<'keep' | 'lift'>('keep');
  const [count, staying] =
    useComputed(
      () =>
        Promise.all([
          send('subscription.countBlocks', { id }).catch(problemOf),
          send('subscription.findStaying', { id }).catch(() => []),
        ]),
      [id],
    ) ?? [];
  // The count decides what the dialog asks. Opened sooner, its buttons would move when that came.
  if (count === undefined) {
    return (
      <p class="hint" role="status">
        {t('unsubscribeCounting')}
      </p>
    );
  }
  return (
    <Dialog
      title={t('unsubscribeTitle', { name: listName(subscription) })}
      submitLabel={t('unsubscribe')}
      isDangerous={blocks === 'lift'}
      onSubmit={async () => onEnded((await send('subscription.remove', { id, blocks })) ?? undefined)}
      onClose={onClose}
    >
      {count === 0 && <p>{t('unsubscribeNothing')}</p>}
      {typeof count === 'object' && <ProblemNote problem={count} />}
      {typeof count === 'number' && count > 0 && (
        <fieldset>
          <legend>{t('unsubscribeLegend', { target: plural(`many_${kind}`, count) })}</legend>
          <Radios<typeof blocks>
            value={blocks}
            options={(['keep', 'lift'] as const).map((one) => [one, t(`unsubscribe_${one}`)])}
            onChange={setBlocks}
          />
        </fieldset>
      )}
      {staying?.map(({ reason, count, first }) => (
        <p key={reason} class="staying">
          <strong>
            {t('unsubscribeStays', { target: plural(`many_${kind}`, count), reason: t(`stays_${reason}`) })}
          </strong>{' '}
          {formatExamples(first, count)}
        </p>
      ))}
      <p class="hint">{t('unsubscribeHint')}</p>
    </Dialog>
  );
}
