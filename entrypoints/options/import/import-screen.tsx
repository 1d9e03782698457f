import type { ComponentProps, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choices } from '../../../lib/features/imports/choices.ts';
import { firstChoices } from '../../../lib/features/imports/choices.ts';
import type { Allowlist, ListSummary, Opening } from '../../../lib/features/imports/open-list.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { joinFacts } from '../../../lib/ui/format.ts';
import { isRelayed } from '../../../lib/ui/relayed-database.ts';
import { t } from '../../../lib/ui/strings.ts';
import { ScreenHeading } from '../parts/screen.tsx';
import { SubscribeOffer } from '../subscriptions/subscribe-offer.tsx';
import { useListWorker } from '../worker/client.ts';
import { BackupCard } from './backup-card.tsx';
import { ChoicesForm } from './choices-form.tsx';
import { ExportCard } from './export-card.tsx';
import { NeverBlockCard } from './never-block-card.tsx';
import { OrdinaryWindowNote } from './ordinary-window-note.tsx';
import { RecentBatches } from './recent-batches.tsx';
import { ReviewStep } from './review-step.tsx';
import { SourceForm } from './source-form.tsx';
import { TakenFor } from './taken-for.tsx';
import './import.css';

interface Chosen {
  choices: Choices;
  /** Counts through the chosen connections, one review each. Absent while the choices are being made. */
  turn?: number;
}

type Offer = ComponentProps<typeof SubscribeOffer>;

/** Only a list that came from an address can be followed. */
function offerAfter(
  name: string,
  summary: ListSummary,
  choices: Choices,
  { connections }: AppState,
): Offer | undefined {
  if (!/^https?:\/\//.test(name)) return undefined;
  const { kind, source, settings, connectionIds } = choices;
  const defaultSeverity = summary.lacksSeverity ? choices.defaultSeverity : undefined;
  return {
    draft: { url: name, kind, importedAs: source, defaultSeverity, settings },
    connections: connections.filter(({ id }) => connectionIds.includes(id)),
  };
}

export function ImportScreen({ app }: { app: AppState }): VNode {
  const { db, connections, settings } = app;
  const worker = useListWorker();
  const hasWorker = !isRelayed(db);
  const [read, setRead] = useState<{ summary: ListSummary; name: string }>();
  const [chosen, setChosen] = useState<Chosen>();
  const [ended, setEnded] = useState<{ batchId?: string; offer?: Offer }>();

  function end(batchId?: string, offer?: Offer): void {
    worker.clear();
    setRead(undefined);
    setChosen(undefined);
    setEnded({ batchId, offer });
  }

  async function open(file: Blob, name: string): Promise<Allowlist | undefined> {
    const opening = await worker.run<Opening>((tasks) => tasks.openList(file, name));
    if ('names' in opening) return opening;
    setRead({ summary: opening, name });
    return undefined;
  }

  function step(): VNode {
    if (!read) {
      const takesFocus = ended !== undefined && !ended.batchId;
      return <SourceForm takesFocus={takesFocus} neverBlock={settings.neverBlock} onRead={open} />;
    }
    const { choices = firstChoices(read.summary, read.name, app), turn = -1 } = chosen ?? {};
    const { connectionIds, ...about } = choices;
    const connection = connections.find(({ id }) => id === connectionIds[turn]);
    if (!connection) {
      return (
        <ChoicesForm
          app={app}
          summary={read.summary}
          initial={choices}
          onReview={(made) => setChosen({ choices: made, turn: 0 })}
          onBack={() => end()}
        />
      );
    }
    const turns = connectionIds.length;
    const facts = [t(`title_${about.kind}`), about.source, turns > 1 && t('reviewTurn', { turn: turn + 1, turns })];
    return (
      <ReviewStep
        key={connection.id}
        db={db}
        worker={worker}
        options={{ ...about, connection, neverBlock: settings.neverBlock }}
        canSkip={turns > 1}
        onDone={(batchId) =>
          turn + 1 < turns
            ? setChosen({ choices, turn: turn + 1 })
            : end(batchId, offerAfter(read.name, read.summary, choices, app))
        }
        onBack={() => setChosen({ choices })}
      >
        <TakenFor summary={read.summary} />
        <p class="intro">{joinFacts(...facts)}</p>
      </ReviewStep>
    );
  }

  return (
    <>
      <ScreenHeading title={t('navImport')} intro={t('importIntro')} />
      {hasWorker ? step() : <OrdinaryWindowNote />}
      {!read && ended?.offer && <SubscribeOffer {...ended.offer} />}
      <RecentBatches db={db} origin="import" title={t('importRecent')} startedId={read ? undefined : ended?.batchId} />
      {!read && <NeverBlockCard names={settings.neverBlock} />}
      {!read && hasWorker && (
        <>
          <ExportCard app={app} />
          <BackupCard app={app} />
        </>
      )}
    </>
  );
}
