import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { affectedBy, RESPONSES, type ResponseName } from '../../../lib/features/senders/responses.ts';
import { type SenderRow, whySpared } from '../../../lib/features/senders/rows.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { ResponseDialog } from './response-dialog.tsx';
import type { SenderSource } from './source.ts';
import type { Ticks } from './use-senders.ts';

interface Props {
  source: SenderSource;
  rows: SenderRow[];
  /** Those that the filters let through. */
  shown: SenderRow[];
  ticks: Ticks;
}

/** Ticks many rows, and acts on those that are ticked. It comes before the rows, so that the keyboard need not pass them. */
export function SenderActions({ source, rows, shown, ticks: { ticked, tick } }: Props): VNode {
  const [asked, setAsked] = useState<{ name: ResponseName; rows: SenderRow[] }>();
  const chosen = rows.filter(({ profile }) => ticked.has(profile.id));
  const shownIds = new Set(shown.map(({ profile }) => profile.id));
  const countHidden = (some: SenderRow[]): number => some.filter(({ profile }) => !shownIds.has(profile.id)).length;
  const spared = Map.groupBy(shown, whySpared);
  const leftOut = Array.from(spared).flatMap(([why, { length }]) => (why ? plural(`spared_${why}`, length) : []));
  const hidden = countHidden(chosen);
  const remarks = [
    hidden > 0 && plural('sendersHidden', hidden),
    leftOut.length > 0 && t('sendersSpared', { who: new Intl.ListFormat(t('language')).format(leftOut) }),
  ];

  return (
    <div class="sender-actions">
      <div class="row">
        <button type="button" onClick={() => tick(spared.get(undefined) ?? [], true)}>
          {t('evidenceSelectAll')}
        </button>
        <button type="button" onClick={() => tick(shown, false)}>
          {t('evidenceSelectNone')}
        </button>
      </div>
      <div class="row">
        {(Object.keys(RESPONSES) as ResponseName[]).map((name) => {
          const affected = affectedBy(name, chosen);
          return (
            // Not `disabled`: it takes the focus back from its dialog, which leaves nobody ticked.
            <button
              key={name}
              type="button"
              class={name === 'block' ? 'primary' : undefined}
              aria-disabled={affected.length === 0}
              onClick={() => affected.length > 0 && setAsked({ name, rows: affected })}
            >
              {t(`respond_${name}`)}
            </button>
          );
        })}
      </div>
      <p class="hint" role="status">
        <strong>{plural('sendersTicked', rows.length, { ticked: chosen.length, shown: shown.length })}</strong>{' '}
        {remarks.filter(Boolean).join(' ')}
      </p>
      {asked && (
        <ResponseDialog
          {...asked}
          source={source}
          hidden={countHidden(asked.rows)}
          onSent={() => tick(asked.rows, false)}
          onClose={() => setAsked(undefined)}
        />
      )}
    </div>
  );
}
