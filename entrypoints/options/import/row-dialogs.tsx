import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { canSet } from '../../../lib/api/abilities.ts';
import type { Severity } from '../../../lib/blocks/model.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import type { ReviewView, RowSelection, ShownRow, Wish } from '../../../lib/engine/imports/review.ts';
import { hasSeverity } from '../../../lib/kinds/index.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Radios, SelectField } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { listingText } from '../subscriptions/listings.tsx';
import {
  commentText,
  commentTitle,
  notesOf,
  rejectionsOf,
  rejectionText,
  settingsText,
  severityText,
  showsSettings,
  warningsOf,
} from './row-words.ts';
import type { Viewing } from './use-review.ts';

type Choice = Severity | 'listed';

/** To block nothing, untick the row. */
const OFFERED = ['silence', 'suspend'] as const;

interface Props {
  wish: Wish;
  viewing: Viewing;
  onClose(): void;
}

function offeredBy({ connection, kind }: Wish): Severity[] {
  return OFFERED.filter((severity) => canSet(connection, kind, { severity }));
}

function SeverityField({ wish, value, onChange }: { wish: Wish; value: Choice; onChange(value: Choice): void }): VNode {
  return (
    <SelectField<Choice>
      label={t('reviewNewSeverity')}
      hint={
        value === 'listed'
          ? undefined
          : `${t(`severityHint_${value}`)} ${t(wish.suggestions ? 'reviewOverruled' : 'reviewSeverityKept')}`
      }
      value={value}
      options={[
        ...offeredBy(wish).map((severity) => [severity, t(`severity_${severity}`)] as const),
        ['listed', t('reviewAsListed')],
      ]}
      onChange={onChange}
    />
  );
}

/** Follows may have to be read first, and a dialog that is cancelled meanwhile must change nothing. */
function useSetSeverity(viewing: Viewing): (which: RowSelection, choice: Choice) => Promise<void> {
  const [closing] = useState(() => new AbortController());
  useLayoutEffect(() => () => closing.abort(), [closing]);
  return (which, choice) => viewing.setSeverity(which, choice === 'listed' ? undefined : choice, closing.signal);
}

/** Gives one severity to the rows that the filters show. */
export function SeverityDialog({ wish, viewing, settable, onClose }: Props & Pick<ReviewView, 'settable'>): VNode {
  const [choice, setChoice] = useState<Choice>(offeredBy(wish)[0] ?? 'listed');
  const [scope, setScope] = useState<'ticked' | 'all'>(settable.ticked > 0 ? 'ticked' : 'all');
  const setSeverity = useSetSeverity(viewing);
  return (
    <Dialog
      title={t('reviewSetSeverity')}
      submitLabel={t('reviewApply')}
      onSubmit={() => setSeverity({ ...viewing.shown, isTickedOnly: scope === 'ticked' }, choice)}
      onClose={onClose}
    >
      <fieldset>
        <legend>{t('reviewWhichRows')}</legend>
        <Radios<typeof scope>
          value={scope}
          options={(['ticked', 'all'] as const).map((each) => [each, plural(`reviewScope_${each}`, settable[each])])}
          onChange={setScope}
        />
        <p class="hint">{t('reviewScopeHint')}</p>
      </fieldset>
      <SeverityField wish={wish} value={choice} onChange={setChoice} />
    </Dialog>
  );
}

/** One row in full, with a severity of its own. */
export function RowDialog({ wish, viewing, row, onClose }: Props & { row: ShownRow }): VNode {
  const [choice, setChoice] = useState<Choice>(row.choice?.chosen ?? 'listed');
  const setSeverity = useSetSeverity(viewing);
  const isGraded = hasSeverity(wish.kind);
  const facts: [name: string, lines: string[]][] = [
    [t('reviewColumnStatus'), wish.pileOn ? [] : [t(`review_${row.status}`), ...notesOf(wish.kind, row)]],
    [
      t('field_severity'),
      isGraded ? [severityText(row), ...rejectionsOf(row).map((name) => rejectionText(row, name))] : [],
    ],
    [t('reviewColumnSettings'), showsSettings(wish) ? [settingsText(row)] : []],
    [t('reviewColumnWarning'), warningsOf(row)],
    [commentTitle(wish), [commentText(row, isGraded)]],
    [t('listedBy'), row.listings?.map(listingText) ?? []],
    [t('reviewColumnLine'), wish.pileOn || wish.suggestions ? [] : [row.line?.toLocaleString() ?? '']],
  ];
  return (
    <Dialog
      title={bothSpellings(row.target)}
      submitLabel={row.canSetSeverity ? t('reviewApply') : undefined}
      onSubmit={() => setSeverity(row.target, choice)}
      onClose={onClose}
    >
      {/* A long comment scrolls, and must by keyboard too. */}
      <dl class="facts review-facts" tabIndex={0}>
        {facts
          .filter(([, lines]) => lines.some(Boolean))
          .map(([name, lines]) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{lines.join('\n')}</dd>
            </Fragment>
          ))}
      </dl>
      {row.canSetSeverity && <SeverityField wish={wish} value={choice} onChange={setChoice} />}
    </Dialog>
  );
}
