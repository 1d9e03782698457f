import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { mayChangeFollows } from '../../../lib/api/abilities.ts';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { bothSpellings } from '../../../lib/blocks/unicode.ts';
import { firstSettings } from '../../../lib/features/review/settings.ts';
import { RESPONSES, type ResponseName, reviewSenders } from '../../../lib/features/senders/responses.ts';
import type { SenderRow } from '../../../lib/features/senders/rows.ts';
import { writtenBy } from '../../../lib/features/senders/words.ts';
import { KIND_RULES } from '../../../lib/kinds/index.ts';
import { isAboutOwnFollows } from '../../../lib/lists/comparing/cautions.ts';
import { isAboutFollower } from '../../../lib/store/actions.ts';
import { formatDuration, formatExamples } from '../../../lib/ui/format.ts';
import { type ChosenFields, fieldsFromNow } from '../../../lib/ui/mute-spans.ts';
import { undoLine, verbOf } from '../../../lib/ui/notice/lines.ts';
import { spendingOf, timeFor } from '../../../lib/ui/notice/time-left.ts';
import { never, useStored } from '../../../lib/ui/stored.ts';
import { type PluralKey, plural, t } from '../../../lib/ui/strings.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { KindSettings } from '../import/kind-settings.tsx';
import { PlanCosts } from '../import/plan-costs.tsx';
import { lackedScopes } from '../import/sign-in-offer.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { ServerNotes } from '../parts/server-notes.tsx';
import { type SenderSource, startBatch } from './source.ts';

const NAMED = 8;

const handlesOf = (rows: SenderRow[]): string[] => rows.map(({ profile }) => profile.handle);

/** What keeps this connection from doing it, if anything. */
function obstacleTo(name: ResponseName, connection: Connection): VNode | undefined {
  const { kind, op } = RESPONSES[name];
  if (op === 'removeFollower' && serverOf(connection).cannotRemoveFollowers) return <p>{t('cannotRemoveFollowers')}</p>;
  const lacksFollows = isAboutFollower(op) && !mayChangeFollows(connection);
  const scopes = lacksFollows ? ['write:follows'] : lackedScopes(connection, kind, ['read:blocks', 'write:blocks']);
  if (scopes) return <WiderSignIn connection={connection} scopes={scopes} />;
  const offer = connection.offers[kind];
  return offer === 'full' ? undefined : (
    <p>{t('listUnavailable', { handle: connection.handle, reason: t(`offer_${offer}`) })}</p>
  );
}

/** Names those whom the user is least likely to have meant, whether or not their rows were scrolled into view. */
function Warnings({ name, rows, isAboutUser }: { name: ResponseName; rows: SenderRow[]; isAboutUser: boolean }): VNode {
  const { kind, op } = RESPONSES[name];
  const endsFollows = op === 'add' && KIND_RULES[kind].cost !== undefined;
  const groups: [PluralKey, (row: SenderRow) => unknown][] = [
    [endsFollows ? 'respondEndsFollowed' : 'respondFollowed', ({ relationship }) => relationship?.isFollowed],
    ['respondEndsFollowers', ({ relationship }) => endsFollows && relationship?.loss.followers],
    ['respondEndsRequests', ({ relationship }) => endsFollows && relationship?.loss.requests],
    ['respondUnknown', ({ relationship }) => endsFollows && !relationship],
    ['respondWroteNothing', (row) => op === 'add' && isAboutUser && !row.contacts.some((one) => writtenBy(row, one))],
  ];
  return (
    <>
      {groups.map(([key, isAmong]) => {
        const some = rows.filter(isAmong);
        return some.length === 0 ? null : (
          <p key={key} class="caution">
            <strong>{plural(key, some.length)}</strong> {formatExamples(handlesOf(some.slice(0, NAMED)), some.length)}
          </p>
        );
      })}
    </>
  );
}

interface Props {
  source: SenderSource;
  name: ResponseName;
  /** Those whom it would change, as they were when the user pressed. */
  rows: SenderRow[];
  /** How many of them the filters hide. */
  hidden: number;
  onSent(): void;
  onClose(): void;
}

/** Says all that a response would do and what Undo could not restore, and sends it as one batch. */
export function ResponseDialog({ source, name, rows, hidden, onSent, onClose }: Props): VNode {
  const { app, connection, about, evidenceNote } = source;
  const { kind, op } = RESPONSES[name];
  const { neverBlock, skipsEvidence } = app.settings;
  const [settings, setSettings] = useState<ChosenFields | undefined>(firstSettings(kind, app.settings));
  const { plan } = useMemo(() => reviewSenders(name, rows, { neverBlock }), []);
  const estimate = (): Promise<number> => timeFor(app.db, connection, [spendingOf({ ...about, kind }, rows.length)]);
  const { value: time } = useStored(estimate, [], { when: never });
  const action = t(`button${verbOf({ kind, op })}`, { target: plural(`many_${kind}`, rows.length) });
  const obstacle = obstacleTo(name, connection);

  async function submit(): Promise<void> {
    const chosen = settings && fieldsFromNow(settings);
    await startBatch(source, kind, reviewSenders(name, rows, { neverBlock, settings: chosen }).requests);
    onSent();
  }

  return (
    <Dialog
      title={t('reviewConfirmAction', { action, handle: connection.handle })}
      submitLabel={obstacle ? undefined : action}
      isDangerous
      onSubmit={submit}
      onClose={onClose}
    >
      {obstacle ?? (
        <>
          <details>
            <summary>{t('respondWho')}</summary>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
            <p class="sender-names" tabIndex={0}>
              {handlesOf(rows).map(bothSpellings).join('\n')}
            </p>
          </details>
          {hidden > 0 && <p class="caution">{plural('respondHidden', hidden)}</p>}
          <Warnings name={name} rows={rows} isAboutUser={about.origin === 'mentions'} />
          <PlanCosts
            kind={kind}
            plan={{ ...plan, cautions: plan.cautions.filter(({ caution }) => !isAboutOwnFollows(caution)) }}
          />
          {settings && <KindSettings kind={kind} connection={connection} fields={settings} onChange={setSettings} />}
          {!settings && op === 'add' && <ServerNotes connection={connection} kind={kind} />}
          <p>{skipsEvidence ? t('respondNoEvidence') : evidenceNote}</p>
          <p>{undoLine({ kind, op })}</p>
          <p class="hint">{time === undefined ? '\u00a0' : t('respondTime', { time: formatDuration(time) })}</p>
        </>
      )}
    </Dialog>
  );
}
