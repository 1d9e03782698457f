import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { connectionsFor } from '../../../lib/api/abilities.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { BlockFields, Kind, Severity } from '../../../lib/blocks/model.ts';
import type { ListSummary } from '../../../lib/features/imports/open-list.ts';
import { hasSeverity, KIND_RULES } from '../../../lib/kinds/index.ts';
import type { AppState } from '../../../lib/ui/app-state.ts';
import { connectionLabel, formatCaveat, worded } from '../../../lib/ui/format.ts';
import { plural, t } from '../../../lib/ui/strings.ts';
import { Checkbox, SelectField, TextField } from '../parts/controls.tsx';
import { firstSettings, KindSettings } from './kind-settings.tsx';
import { lackedScopes, SignInOffer } from './sign-in-offer.tsx';
import { StepHeading } from './step-heading.tsx';
import { ReadingNotes, TakenFor } from './taken-for.tsx';

const MAX_NAME_LENGTH = 2048;

export interface Choices {
  kind: Kind;
  source: string;
  defaultSeverity: Severity;
  settings?: BlockFields;
  connectionIds: string[];
}

interface Props {
  app: AppState;
  summary: ListSummary;
  initial: Choices;
  onReview(choices: Choices): void;
  onBack(): void;
}

function ableTo(kind: Kind, connections: Connection[]): Connection[] {
  return connections.filter(({ offers, signedOut }) => offers[kind] === 'full' && !signedOut);
}

function usualConnections(kind: Kind, { connections, settings }: AppState): string[] {
  const able = ableTo(kind, connections);
  const usual = connectionsFor(able, settings, kind, '');
  return (usual.length > 0 ? usual : able.slice(0, 1)).map(({ id }) => id);
}

/** An export of a kind that ends no follows must not, by default, come back as blocks that do. */
function isHarmlessExport(kind: Kind, name: string): boolean {
  const { fileName, cost } = KIND_RULES[kind];
  return !cost && name.startsWith(fileName.replace(/\.\w+$/, ''));
}

/** A list with severities was made for servers, so that is the first guess where the user runs one. */
export function firstChoices(summary: ListSummary, name: string, app: AppState): Choices {
  const possible = summary.kinds.filter((kind) => ableTo(kind, app.connections).length > 0);
  const isForServers = summary.impliedSeverity !== undefined || summary.severities.length > 0;
  const kind =
    summary.kinds.find((one) => isHarmlessExport(one, name)) ??
    possible.find((one) => isForServers && hasSeverity(one)) ??
    possible[0] ??
    summary.kinds[0] ??
    'domain';
  return {
    kind,
    source: name.slice(0, MAX_NAME_LENGTH),
    defaultSeverity: summary.impliedSeverity ?? 'silence',
    settings: firstSettings(kind, app.settings),
    connectionIds: usualConnections(kind, app),
  };
}

export function ChoicesForm({ app, summary, initial, onReview, onBack }: Props): VNode {
  const [choices, setChoices] = useState(initial);
  const change = (patch: Partial<Choices>): void => setChoices({ ...choices, ...patch });
  const { kind, source, defaultSeverity, settings } = choices;
  const able = ableTo(kind, app.connections);
  const connectionIds = choices.connectionIds.filter((id) => able.some((one) => one.id === id));
  const lacking = app.connections.filter((one) => lackedScopes(one, kind));
  const example = able.find(({ id }) => connectionIds.includes(id)) ?? able[0];
  const isNamed = source.trim() !== '' && source.length <= MAX_NAME_LENGTH;

  function submit(event: Event): void {
    event.preventDefault();
    onReview({ ...choices, connectionIds, source: source.trim() });
  }

  return (
    <form class="card stack narrow" onSubmit={submit}>
      <div>
        <StepHeading text={t(worded(kind, 'importChoicesTitle'))} />
        <TakenFor summary={summary} />
      </div>
      <ReadingNotes summary={summary} />
      <SelectField<Kind>
        label={t('importKind')}
        hint={t(`intro_${kind}`)}
        value={kind}
        options={summary.kinds.map((one) => [one, t(`title_${one}`)])}
        onChange={(one) =>
          change({ kind: one, settings: firstSettings(one, app.settings), connectionIds: usualConnections(one, app) })
        }
      />
      {summary.accountsAmong > 0 && (
        <p class="caution">
          {t('importMixed', { accounts: summary.accountsAmong, domains: summary.entries - summary.accountsAmong })}
        </p>
      )}
      {!hasSeverity(kind) && summary.severities.includes('silence') && (
        <p class="caution">{t(worded(kind, 'importNoLimits'))}</p>
      )}
      {hasSeverity(kind) && summary.lacksSeverity && (
        <SelectField<Severity>
          label={t('importSeverity')}
          hint={t(`severityHint_${defaultSeverity}`)}
          value={defaultSeverity}
          options={(['silence', 'suspend'] as const).map((one) => [one, t(`severity_${one}`)])}
          onChange={(one) => change({ defaultSeverity: one })}
        />
      )}
      {settings && example && (
        <KindSettings
          kind={kind}
          connection={example}
          fields={settings}
          onChange={(next) => change({ settings: next })}
        />
      )}
      {example && summary.ownSettings > 0 && <p class="caution">{plural('importOwnSettings', summary.ownSettings)}</p>}
      <fieldset class="field">
        <legend>{t('importConnections')}</legend>
        {able.map((one) => (
          <Checkbox
            key={one.id}
            label={connectionLabel(one)}
            hint={formatCaveat(one, kind)}
            checked={connectionIds.includes(one.id)}
            onChange={(on) =>
              change({ connectionIds: on ? [...connectionIds, one.id] : connectionIds.filter((id) => id !== one.id) })
            }
          />
        ))}
        {lacking.map((one) => (
          <SignInOffer key={one.id} connection={one} scopes={lackedScopes(one, kind)} />
        ))}
        {able.length + lacking.length === 0 && (
          <p class="caution">
            {t(worded(kind, 'importNoConnection'))} <a href="#/connections">{t('listGoToConnections')}</a>
          </p>
        )}
      </fieldset>
      <TextField
        label={t('importName')}
        hint={t('importNameHint')}
        error={isNamed ? undefined : t('importNameNeeded')}
        value={source}
        onInput={(value) => change({ source: value })}
      />
      <div class="row">
        <button type="submit" class="primary" disabled={connectionIds.length === 0}>
          {t('importReview')}
        </button>
        <button type="button" onClick={onBack}>
          {t('importAnother')}
        </button>
      </div>
    </form>
  );
}
