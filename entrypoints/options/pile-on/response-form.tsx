import type { VNode } from 'preact';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { KINDS, type Kind } from '../../../lib/blocks/model.ts';
import type { PileOn } from '../../../lib/blocks/post.ts';
import type { ReviewOptions } from '../../../lib/features/review/review.ts';
import { KIND_RULES, namesAccount } from '../../../lib/kinds/index.ts';
import { worded } from '../../../lib/ui/format.ts';
import { submitting } from '../../../lib/ui/hooks.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { KindSettings } from '../import/kind-settings.tsx';
import { lackedScopes, SignInOffer } from '../import/sign-in-offer.tsx';
import { StepHeading } from '../import/step-heading.tsx';
import { Radios } from '../parts/controls.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';
import { PostQuote } from './post-quote.tsx';

export type Response = Pick<ReviewOptions, 'kind' | 'settings'>;

interface Props {
  connection: Connection;
  pileOn: PileOn;
  response: Response;
  onKind(kind: Kind): void;
  onChange(response: Response): void;
  onReview(): void;
}

function Choice({ connection, response: { kind, settings }, onKind, onChange }: Props): VNode {
  const offer = connection.offers[kind];
  const scopes = lackedScopes(connection, kind);
  return (
    <>
      <fieldset class="field">
        <legend>{t('pileOnResponse')}</legend>
        <div class="row flags">
          <Radios
            value={kind}
            options={KINDS.filter(namesAccount).map((one) => [one, t(worded(one, 'addNothing'))])}
            onChange={onKind}
          />
        </div>
        <p class="hint">{t(KIND_RULES[kind].cost ? 'pileOnBlockHint' : 'pileOnMuteHint')}</p>
        {!settings && <ServerNotes connection={connection} kind={kind} />}
      </fieldset>
      {offer === 'full' && settings && (
        <KindSettings
          kind={kind}
          connection={connection}
          fields={settings}
          onChange={(next) => onChange({ kind, settings: next })}
        />
      )}
      <SignInOffer connection={connection} scopes={scopes} />
      {offer !== 'full' && !scopes && (
        <p class="caution">
          {t('listUnavailable', { handle: connection.handle, reason: t(`offer_${offer}`) })}{' '}
          <a href="#/connections">{t('listGoToConnections')}</a>
        </p>
      )}
    </>
  );
}

/** What was found, and what to do about it. */
export function ResponseForm(props: Props): VNode {
  const { connection, pileOn, response, onReview } = props;
  const { length } = pileOn.people;

  return (
    <form class="card stack narrow" onSubmit={submitting(onReview)}>
      <StepHeading text={length > 0 ? plural('pileOnFound', length) : t('pileOnNobody')} />
      <PostQuote pileOn={pileOn} />
      <p class="hint">{t('pileOnKnown')}</p>
      {pileOn.isCutShort && <p class="caution">{t('pileOnCutShort')}</p>}
      {length > 0 && (
        <>
          <Choice {...props} />
          <div class="row">
            <button type="submit" class="primary" disabled={connection.offers[response.kind] !== 'full'}>
              {t('pileOnReview')}
            </button>
            <p class="hint">{t('pileOnNothingYet')}</p>
          </div>
        </>
      )}
    </form>
  );
}
