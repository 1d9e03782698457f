import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { connectionsFor } from '../../../lib/api/abilities.ts';
import { KINDS, type Kind } from '../../../lib/blocks/model.ts';
import { listAddress, publicListAddress } from '../../../lib/features/imports/download.ts';
import type { Draft } from '../../../lib/features/subscriptions/draft.ts';
import { hasSeverity, KIND_RULES } from '../../../lib/kinds/index.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { isOfList } from '../../../lib/store/queries.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import type {
  Agreement,
  Subscription,
  SubscriptionChoices,
  SubscriptionGroup,
} from '../../../lib/store/subscription-records.ts';
import { NO_AGREEMENT } from '../../../lib/store/subscriptions.ts';
import { submitting, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { lackedScopes, SignInOffer } from '../import/sign-in-offer.tsx';
import { StepHeading } from '../import/step-heading.tsx';
import { ConnectionField, Radios, SelectField, TextField } from '../parts/controls.tsx';
import { AgreementFields } from './agreement-fields.tsx';
import { ChoicesFields } from './choices-fields.tsx';

const WAYS = ['url', 'server'] as const;
/** The user may mean to add further lists, and require those too. */
const MORE_TO_COME = 3;

interface Props {
  app: AppState;
  draft: Draft;
  subscriptions: Subscription[];
  groups: SubscriptionGroup[];
  onAdded(id: string): void;
}

export function SubscribeForm({ app: { connections, settings }, draft, subscriptions, groups, onAdded }: Props): VNode {
  const kinds = KINDS.filter((one) =>
    connections.some((each) => each.offers[one] === 'full' || lackedScopes(each, one)),
  );
  const [way, setWay] = useState<(typeof WAYS)[number]>('url');
  const [typed, setTyped] = useState(draft.url);
  const [wanted, setWanted] = useState<Kind>(draft.kind ?? 'domain');
  const [connectionId, setConnectionId] = useState(draft.connectionId);
  const [choices, setChoices] = useState<SubscriptionChoices>({
    apply: draft.apply ?? 'review',
    maxSeverity: draft.maxSeverity,
    defaultSeverity: draft.defaultSeverity,
    settings: { warns: settings.warnsOfLinks, ...draft.settings },
  });
  const [agreed, setAgreed] = useState<Partial<Agreement>>(draft.agreement ?? {});
  const [isKnown, setIsKnown] = useState(false);
  const task = useTask();

  const kind = kinds.includes(wanted) ? wanted : (kinds[0] ?? wanted);
  const able = connections.filter(({ offers }) => offers[kind] === 'full');
  const connection =
    able.find(({ id }) => id === connectionId) ?? connectionsFor(able, settings, kind, '')[0] ?? able[0];
  const importedAs = typed === draft.url && kind === draft.kind ? draft.importedAs : undefined;
  const isUngraded = KIND_RULES[kind].targets === 'domains' && !hasSeverity(kind);
  const isOurs = (one: ListKey): boolean => isOfList(one, { connectionId: connection?.id ?? '', kind });
  const { needed, takes } = { ...NO_AGREEMENT, ...groups.find(isOurs), ...agreed };
  const size = subscriptions.filter(isOurs).length + 1;

  async function submit(): Promise<void> {
    if (!connection) return;
    const list = { connectionId: connection.id, kind };
    const url = (way === 'url' ? listAddress(typed) : publicListAddress(typed)).href;
    const isThere = subscriptions.some((one) => isOfList(one, list) && one.url === url);
    setIsKnown(isThere);
    if (isThere) return;
    const id = await send('subscription.add', { ...list, ...choices, url, importedAs, agreement: { needed, takes } });
    // The first check takes a while, and the next address may be typed meanwhile.
    setTyped((latest) => (latest === typed ? '' : latest));
    setAgreed({});
    onAdded(id);
  }

  return (
    <form class="card stack" onSubmit={submitting(() => task.run(submit))}>
      <StepHeading text={t('subscribeTitle')} takesFocus={draft.url !== ''} />
      <fieldset class="row flags">
        <legend class="unseen">{t('importFrom')}</legend>
        <Radios<typeof way> value={way} options={WAYS.map((one) => [one, t(`importWay_${one}`)])} onChange={setWay} />
      </fieldset>
      <TextField
        label={t(`importLabel_${way}`)}
        hint={t(way === 'url' ? 'subscribeAddressHint' : 'importHint_server')}
        isRequired
        value={typed}
        onInput={setTyped}
      />
      {importedAs && <p class="hint">{t('subscribeTakesOver')}</p>}
      <SelectField<Kind>
        label={t('subscribeKind')}
        hint={[t(`intro_${kind}`), isUngraded && t('subscribeNoLimits')].filter(Boolean).join(' ')}
        value={kind}
        options={kinds.map((one) => [one, t(`title_${one}`)])}
        onChange={setWanted}
      />
      {connection && connections.length > 1 && (
        <ConnectionField
          label={t('subscribeConnection')}
          value={connection}
          options={able}
          onChange={setConnectionId}
        />
      )}
      {connections.map((one) => (
        <SignInOffer key={one.id} connection={one} scopes={lackedScopes(one, kind)} />
      ))}
      <ChoicesFields
        kind={kind}
        connection={connection}
        choices={choices}
        onChange={(change) => setChoices({ ...choices, ...change })}
      />
      <fieldset class="stack">
        <legend>{t('subscribeAgreement')}</legend>
        <AgreementFields
          kind={kind}
          agreement={{ needed, takes }}
          most={size + MORE_TO_COME}
          onChange={(change) => setAgreed({ ...agreed, ...change })}
        />
        <p class="hint">{t(needed > size ? 'subscribeAgreementWaits' : 'subscribeAgreementHint')}</p>
      </fieldset>
      <div class="row">
        <button type="submit" class="primary" disabled={!connection} aria-disabled={task.isBusy}>
          {t(task.isBusy ? 'subscriptionsChecking' : 'subscribeButton')}
        </button>
      </div>
      {isKnown && !task.problem && (
        <p class="caution" role="alert">
          {t('subscribeAlready')}
        </p>
      )}
      <ProblemNote problem={task.problem} />
      <p class="hint">{t('subscribeHint')}</p>
    </form>
  );
}
