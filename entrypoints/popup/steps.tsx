import type { VNode } from 'preact';
import { isOnFediverse } from '../../lib/api/abilities.ts';
import { hostPattern } from '../../lib/blocks/server-address.ts';
import { successorChoice } from '../../lib/features/popup/choices.ts';
import type { Offer } from '../../lib/features/popup/offer.ts';
import { moderatorsOf } from '../../lib/features/popup/server-blocks.ts';
import type { Source } from '../../lib/features/popup/target-state.ts';
import { postAt } from '../../lib/page/address.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { ALL_SITES } from '../../lib/ui/always-on.ts';
import { AlwaysOnSwitch, useActiveSites } from '../../lib/ui/always-on-switch.tsx';
import { leaveFor } from '../../lib/ui/open-manager.ts';
import { t } from '../../lib/ui/strings.ts';
import { EarlierChanges } from './earlier-changes.tsx';
import { People } from './people.tsx';
import { ServerActions } from './server-actions.tsx';
import { ShieldSteps } from './shield-step.tsx';
import { Step } from './step.tsx';
import type { Tab } from './tab.ts';
import { TargetCard } from './target-card.tsx';
import { TypedTarget } from './typed-target.tsx';

interface Props {
  app: AppState;
  tab: Tab;
  offer: Offer;
  source: Source;
}

function AlwaysOn({ wanted, url }: { wanted: string[]; url: string }): VNode {
  const active = useActiveSites(wanted);
  const isEverywhere = active.includes(ALL_SITES);
  const pattern = isEverywhere ? ALL_SITES : hostPattern(new URL(url));
  return (
    <div>
      <AlwaysOnSwitch
        pattern={pattern}
        label={t(isEverywhere ? 'alwaysOnAll' : 'alwaysOnSite')}
        isOn={active.includes(pattern)}
      />
      <p class="hint">{t('alwaysOnHint')}</p>
    </div>
  );
}

/** Everything but the author and the domain. */
export function Steps({ app, tab, offer, source }: Props): VNode {
  const { author, domain, credited, people, page, isHeld } = offer;
  const alwaysOnUrl = page !== 'unreadable' && !tab.isPrivate && tab.url;
  const successor = successorChoice(author);
  const post = postAt(tab.url);
  // The manager may open in an ordinary window, whose history would keep the address.
  const pileOnRoute = tab.isPrivate ? 'pile-on?private' : `pile-on?post=${encodeURIComponent(post ?? '')}`;
  const everyone = people.some(({ handle }) => handle !== author?.request.target) && (
    <Step label={t('popupEveryone', { count: people.length })} startsOpen={page === 'covered' && !isHeld}>
      <People app={app} people={people} source={source} leads={!offer.lead} />
    </Step>
  );

  return (
    <div class="steps">
      {post && app.connections.some(isOnFediverse) && (
        <button type="button" class="link pile-on" onClick={leaveFor(pileOnRoute)}>
          {t('popupPileOn')}
        </button>
      )}
      {!isHeld && everyone}
      <Step label={t('popupSomeoneElse')} startsOpen={!tab.url}>
        <TypedTarget app={app} source={{ ...source, sourceUrl: undefined }} leads={!tab.url} />
      </Step>
      {domain && moderatorsOf(app, domain.request.target).length > 0 && (
        <Step key={domain.request.target} label={t('popupWholeServer')}>
          <ServerActions app={app} request={domain.request} source={source} />
        </Step>
      )}
      {(credited || alwaysOnUrl) && (
        <Step label={t('popupMore')}>
          {alwaysOnUrl && <AlwaysOn wanted={app.settings.alwaysOn} url={alwaysOnUrl} />}
          {credited && <TargetCard app={app} choice={credited} source={source} looksAhead />}
        </Step>
      )}
      <ShieldSteps app={app} />
      {successor && (
        <Step label={t('popupMoved')} tone="question">
          <TargetCard app={app} choice={successor} source={source} looksAhead />
        </Step>
      )}
      <EarlierChanges db={app.db} offer={offer} />
      {isHeld && everyone}
    </div>
  );
}
