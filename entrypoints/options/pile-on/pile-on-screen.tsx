import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { isOnFediverse } from '../../../lib/api/abilities.ts';
import { postAddress } from '../../../lib/features/pile-ons/post-address.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';
import { NeedsConnection, ScreenHeading } from '../parts/screen.tsx';
import { useTabMemory } from '../parts/tab-memory.ts';
import { SenderReview } from '../senders/sender-review.tsx';
import { useStartedBatches } from '../senders/started-batches.tsx';
import { AddressForm } from './address-form.tsx';
import { PostCard } from './post-card.tsx';
import { type Asked, type Gathered, useGathering } from './use-gathering.ts';
import './pile-on.css';

interface Props {
  app: AppState;
  address: string;
  /** Opened from a private window, which this tab need not be in. */
  isPrivate: boolean;
}

function ask(typed: string): Asked | undefined {
  const address = postAddress(typed);
  return address ? { address } : undefined;
}

/** In a private window it does not even say whose post it was. */
function reasonFor({ pileOn, details }: Gathered): string {
  return details.isPrivate ? t('pileOnTitle') : t('pileOnSource', { handle: pileOn.post.author.handle });
}

function Steps({ app, address, isPrivate }: Props): VNode {
  const { db, connections, settings } = app;
  const [remembered, remember] = useTabMemory('pile-on');
  const [typed, setTyped] = useState(address || (remembered ?? ''));
  const [asked, setAsked] = useState(() => ask(typed));
  const [chosenId, setChosenId] = useState(settings.defaultConnectionId);
  const [cards, onStarted] = useStartedBatches(db, 'pile-on');
  const able = connections.filter(isOnFediverse);
  const connection = able.find(({ id }) => id === chosenId) ?? able[0];
  const gathering = useGathering(connection, asked, isPrivate);
  const { gathered } = gathering;
  useLayoutEffect(() => void (gathered && remember(gathered.details.sourceUrl)), [gathered]);

  if (!connection) {
    return (
      <NeedsConnection>
        <p>{t(connections.length > 0 ? 'pileOnNoFediverse' : 'listNoConnection')}</p>
      </NeedsConnection>
    );
  }
  return (
    <>
      <AddressForm
        connections={able}
        connection={connection}
        initial={typed}
        isRefused={typed !== '' && !postAddress(typed)}
        gathering={gathering}
        onChoose={setChosenId}
        onAsk={(text) => {
          setTyped(text);
          setAsked(ask(text));
          remember(undefined);
        }}
      />
      {gathered && <PostCard connection={connection} pileOn={gathered.pileOn} />}
      {cards}
      {gathered && gathered.pileOn.senders.length > 0 && (
        <SenderReview
          source={{
            app,
            connection,
            about: { origin: 'pileOn', reason: reasonFor(gathered), ...gathered.details },
            evidenceNote: t(gathered.details.isPrivate ? 'pileOnEvidencePrivate' : 'pileOnEvidence'),
            onStarted,
          }}
          name={gathered.pileOn.post.id}
          senders={gathered.pileOn.senders}
          readAt={gathered.readAt}
        />
      )}
    </>
  );
}

export function PileOnScreen(props: Props): VNode {
  return (
    <>
      <ScreenHeading title={t('pileOnTitle')} intro={t('pileOnIntro')} />
      <Steps {...props} />
    </>
  );
}
