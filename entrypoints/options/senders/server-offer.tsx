import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Loss } from '../../../lib/blocks/model.ts';
import { endsFollows } from '../../../lib/blocks/question.ts';
import { crowdedServers } from '../../../lib/features/senders/responses.ts';
import type { SenderRow } from '../../../lib/features/senders/rows.ts';
import { send } from '../../../lib/messages.ts';
import { formatTarget } from '../../../lib/ui/format.ts';
import { useTask } from '../../../lib/ui/hooks.ts';
import { lossLines } from '../../../lib/ui/notice/loss-lines.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { Dialog } from '../parts/dialog.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';
import { type SenderSource, startBatch } from './source.ts';

interface Question {
  domain: string;
  count: number;
  loss: Loss;
}

/** Offers the domains that many of the rows come from. A large server is in every crowd, so it always asks. */
export function ServerOffer({ source, rows }: { source: SenderSource; rows: SenderRow[] }): VNode {
  const { app, connection, evidenceNote } = source;
  const [question, setQuestion] = useState<Question>();
  const task = useTask();
  const servers = connection.offers.domain === 'full' ? crowdedServers(rows, connection, app.settings.neverBlock) : [];

  async function ask(domain: string, count: number): Promise<void> {
    const loss = await send('follows.lookAhead', { connectionId: connection.id, kind: 'domain', target: domain });
    setQuestion({ domain, count, loss });
  }

  function dialogFor({ domain, count, loss }: Question): VNode {
    const target = formatTarget('domain', domain);
    const consent = endsFollows(loss) ? { warnings: [], loss } : undefined;
    return (
      <Dialog
        title={t('askingAdd', { target })}
        submitLabel={t('buttonAdd', { target })}
        isDangerous
        onSubmit={() => startBatch(source, 'domain', [{ op: 'add', target: domain, consent }])}
        onClose={() => setQuestion(undefined)}
      >
        <p>{t('serverOfferReach', { target, count })}</p>
        {consent ? <p class="caution">{lossLines('domain', loss).join(' ')}</p> : <p>{t('serverOfferNoLoss')}</p>}
        <ServerNotes connection={connection} kind="domain" />
        <p>{app.settings.skipsEvidence ? t('respondNoEvidence') : evidenceNote}</p>
      </Dialog>
    );
  }

  return (
    <>
      <p class="sender-servers hint">
        {servers.map(([domain, count]) => (
          <span key={domain}>
            {t('serverOffer', { count, target: formatTarget('domain', domain) })}{' '}
            <button
              type="button"
              class="link"
              aria-disabled={task.isBusy}
              onClick={() => task.run(() => ask(domain, count))}
            >
              {t('serverOfferButton', { target: formatTarget('domain', domain) })}
            </button>
          </span>
        ))}
      </p>
      <ProblemNote problem={task.problem} />
      {question && dialogFor(question)}
    </>
  );
}
