import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isOnFediverse } from '../../../lib/api/abilities.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { postAddress } from '../../../lib/features/pile-ons/post-address.ts';
import { firstSettings } from '../../../lib/features/review/settings.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { isRelayed } from '../../../lib/ui/relayed-database.ts';
import { t } from '../../../lib/ui/strings.ts';
import { BatchCard } from '../history/batch-card.tsx';
import { useCards } from '../history/use-cards.ts';
import { OrdinaryWindowNote } from '../import/ordinary-window-note.tsx';
import { ReviewStep } from '../import/review-step.tsx';
import { Pending } from '../parts/pending.tsx';
import { NeedsConnection, ScreenHeading } from '../parts/screen.tsx';
import { useTabMemory } from '../parts/tab-memory.ts';
import { useListWorker } from '../worker/client.ts';
import { AddressForm } from './address-form.tsx';
import { PostQuote } from './post-quote.tsx';
import { type Response, ResponseForm } from './response-form.tsx';
import { type Asked, type Gathered, useGathering } from './use-gathering.ts';
import '../import/import.css';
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
function sourceOf({ pileOn, details }: Gathered): string {
  return details.isPrivate ? t('pileOnTitle') : t('pileOnSource', { handle: pileOn.post.author.handle });
}

function Steps({ app: { db, connections, settings }, address, isPrivate }: Props): VNode {
  const worker = useListWorker();
  const [inReviewAt, setInReviewAt] = useTabMemory('pile-on');
  const [typed, setTyped] = useState(address || (inReviewAt ?? ''));
  const [asked, setAsked] = useState(() => ask(typed));
  const [chosenId, setChosenId] = useState(settings.defaultConnectionId);
  const [response, setResponse] = useState<Response>({ kind: 'account' });
  const [inReview, setInReview] = useState<Gathered>();
  const [batchIds, setBatchIds] = useState<string[]>([]);
  const cards = useCards(db, async () => batchIds, [batchIds]);
  const able = connections.filter(isOnFediverse);
  const connection = able.find(({ id }) => id === chosenId) ?? able[0];
  const gathering = useGathering(connection, asked, isPrivate);
  const { gathered } = gathering;

  const choose = (kind: Kind): void => setResponse({ kind, settings: firstSettings(kind, settings) });

  function end(batchId?: string): void {
    worker.clear();
    setAsked(undefined);
    setInReviewAt(undefined);
    if (batchId) setBatchIds([batchId, ...batchIds]);
  }

  if (!connection) {
    return (
      <NeedsConnection>
        <p>{t(connections.length > 0 ? 'pileOnNoFediverse' : 'listNoConnection')}</p>
      </NeedsConnection>
    );
  }
  if (gathered && gathered === inReview) {
    const { pileOn } = gathered;
    const about = { connection, source: sourceOf(gathered), neverBlock: settings.neverBlock };
    return (
      <ReviewStep
        db={db}
        worker={worker}
        options={{ ...about, ...response, ...gathered, defaultSeverity: 'silence' }}
        onDone={end}
        onBack={() => setInReview(undefined)}
      >
        <PostQuote pileOn={pileOn} />
        <p class="pile-on-advice">
          {t('pileOnDefence')} {t(pileOn.isOwnPost ? 'pileOnTickThem' : 'pileOnUntickThem')} {t('pileOnSpared')}
        </p>
      </ReviewStep>
    );
  }
  return (
    <>
      {cards.status === 'loading' && batchIds.length > 0 && <Pending />}
      {cards.value && cards.value.length > 0 && (
        <div class="stack narrow">
          {cards.value.map((view, index) => (
            <BatchCard key={view.batch.id} db={db} view={view} showsOrigin keepsFocus={index === 0 && !asked} />
          ))}
        </div>
      )}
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
          setInReviewAt(undefined);
        }}
      />
      {gathered && (
        <ResponseForm
          connection={connection}
          pileOn={gathered.pileOn}
          response={response}
          onKind={choose}
          onChange={setResponse}
          onReview={() => {
            setInReview(gathered);
            setInReviewAt(gathered.details.sourceUrl);
          }}
        />
      )}
    </>
  );
}

export function PileOnScreen(props: Props): VNode {
  return (
    <>
      <ScreenHeading title={t('pileOnTitle')} intro={t('pileOnIntro')} />
      {isRelayed(props.app.db) ? <OrdinaryWindowNote /> : <Steps {...props} />}
    </>
  );
}
