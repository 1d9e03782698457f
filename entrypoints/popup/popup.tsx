import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { connectionsFor } from '../../lib/api/abilities.ts';
import type { Choice } from '../../lib/features/popup/choices.ts';
import { mentionsFor } from '../../lib/features/popup/notifications.ts';
import type { Offer } from '../../lib/features/popup/offer.ts';
import { namesAccount } from '../../lib/kinds/index.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { leaveFor } from '../../lib/ui/open-manager.ts';
import { ReadFailure } from '../../lib/ui/read-failure.tsx';
import { useAppState } from '../../lib/ui/stored.ts';
import { plural, type StringKey, t } from '../../lib/ui/strings.ts';
import { useSuggestionCount } from '../../lib/ui/suggestions.ts';
import { AddEffects, useEffectLines } from './effects.ts';
import { holdCardsAbovePointer } from './hold-cards.ts';
import { Steps } from './steps.tsx';
import type { Tab } from './tab.ts';
import { TargetCard } from './target-card.tsx';

interface Props {
  initial: AppState;
  tab: Tab;
  offer: Offer;
}

const NO_AUTHOR: Record<Offer['page'], StringKey> = {
  waiting: 'popupReading',
  read: 'popupNoAuthor',
  covered: 'popupCovered',
  unreadable: 'popupAddressOnly',
};

function Invitation({ words, button, leads }: { words: string; button: string; leads?: boolean }): VNode {
  return (
    <div class="notice" data-tone="question">
      <p>{words}</p>
      <button type="button" class={leads ? 'primary' : ''} onClick={leaveFor('connections')}>
        {button}
      </button>
    </div>
  );
}

/** As tall as an author's card, so that one can take its place and move nothing. */
function NoAuthor({ page }: Pick<Offer, 'page'>): VNode {
  return (
    <section class="card stack">
      <div class="card-head">
        <h2>{t('popupAuthor')}</h2>
      </div>
      <p class="slot hint" role="status">
        {t(NO_AUTHOR[page])}
      </p>
    </section>
  );
}

/** Stands in the author's place, and leads to a screen of the manager. */
function ScreenCard({
  route,
  heading,
  button,
  hint,
}: { route: string } & Record<'heading' | 'button' | 'hint', StringKey>): VNode {
  return (
    <section class="card stack">
      <div class="card-head">
        <h2>{t(heading)}</h2>
      </div>
      <div class="slot">
        <button type="button" class="primary" onClick={leaveFor(route)}>
          {t(button)}
        </button>
        <p class="hint">{t(hint)}</p>
      </div>
    </section>
  );
}

export function Popup({ initial, tab, offer }: Props): VNode {
  const app = useAppState(initial);
  const { connections, settings } = app;
  const { author, domain, page, lead, unconfirmed = [], late = [] } = offer;
  const source = { sourceUrl: tab.isPrivate ? undefined : tab.url, isPrivate: tab.isPrivate, tabId: tab.id };
  const signedOut = connections.find((connection) => connection.signedOut);
  const acting = connectionsFor(connections, settings, 'account', author?.request.target ?? '');
  const isConnected = connections.length > 0;
  const suggestions = useSuggestionCount(app.db);
  const mentions = mentionsFor(connections, tab.url);
  const isFromAddress = page === 'waiting' || page === 'unreadable' || unconfirmed.some((one) => one === author);
  const [effects, addEffects] = useEffectLines();
  const namedInsteadOf = (choice: Choice): Choice | undefined =>
    unconfirmed.includes(choice) ? late.find(({ kind }) => kind === choice.kind) : undefined;
  // A name that the page has not borne out stays where it is, but must not be the button that stands out.
  const first = lead && offer[lead];
  const leading = first && unconfirmed.includes(first) ? namedInsteadOf(first) : first;

  useLayoutEffect(holdCardsAbovePointer, []);

  const card = (choice: Choice, heading = choice.heading): VNode => (
    <TargetCard
      key={choice.request.target}
      app={app}
      choice={{ ...choice, heading }}
      source={source}
      pageUrl={tab.url}
      leads={choice === leading}
      namedInstead={namedInsteadOf(choice)}
      isUnconfirmed={unconfirmed.includes(choice)}
      looksAhead
    />
  );

  return (
    <AddEffects.Provider value={addEffects}>
      <header>
        <img src="/icon/48.png" alt="" width="22" height="22" />
        <h1>{t('extensionName')}</h1>
        <span class="hint">{acting.map(({ handle }) => handle).join(', ')}</span>
        <button type="button" class="link" onClick={leaveFor(isConnected ? 'accounts' : 'connections')}>
          {t('popupManage')}
        </button>
      </header>
      <main class="stack">
        {!isConnected && <Invitation words={t('popupWelcome')} button={t('popupConnect')} leads />}
        {!tab.url && <p class="hint">{`${t('popupUnreadable')} ${isConnected ? t('popupTypeInstead') : ''}`}</p>}
        {tab.url && (
          <div class={offer.isAuthorLate ? 'late-author' : undefined}>
            {author ? (
              card(author, isFromAddress ? t('popupAuthorByAddress') : undefined)
            ) : mentions ? (
              <ScreenCard
                route={mentions}
                heading="popupNotifications"
                button="popupMentions"
                hint="popupMentionsHint"
              />
            ) : offer.showsList && isConnected ? (
              <ScreenCard
                route={`subscriptions?url=${encodeURIComponent(tab.url)}`}
                heading="popupList"
                button="popupSubscribe"
                hint="popupSubscribeHint"
              />
            ) : (
              <NoAuthor page={page} />
            )}
          </div>
        )}
        {domain && card(domain)}
        {isConnected && <Steps app={app} tab={tab} offer={offer} source={source} />}
        {/* These can come up while the pointer is on its way to a button, so they go below all of them. */}
        {late.map((choice) => card(choice, t(namesAccount(choice.kind) ? 'popupLate_account' : 'popupLate_domain')))}
        {signedOut && (
          <Invitation words={t('popupSignedOut', { handle: signedOut.handle })} button={t('popupSignInAgain')} />
        )}
        {(effects.length > 0 || suggestions > 0) && (
          <p class="hint effects">
            {effects.join(' ')}{' '}
            {suggestions > 0 && (
              <button type="button" class="link" onClick={leaveFor('subscriptions')}>
                {plural('suggestions', suggestions)}
              </button>
            )}
          </p>
        )}
        <ReadFailure />
      </main>
    </AddEffects.Provider>
  );
}
