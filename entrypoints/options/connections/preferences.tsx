import { Fragment, type VNode } from 'preact';
import { browser } from '../../../lib/browser.ts';
import { send } from '../../../lib/messages.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { ALL_SITES } from '../../../lib/ui/always-on.ts';
import { AlwaysOnSwitch, useActiveSites } from '../../../lib/ui/always-on-switch.tsx';
import { useComputed, useTask } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox } from '../parts/controls.tsx';

function Shortcuts(): VNode {
  const commands = useComputed(() => browser.commands.getAll(), []) ?? [];
  return (
    <section class="card stack">
      <h2>{t('shortcutsTitle')}</h2>
      <dl class="facts">
        {commands.map(({ name, description, shortcut }) => (
          <Fragment key={name}>
            <dt>{description || t('shortcutOpen')}</dt>
            <dd>{shortcut ? <kbd>{shortcut}</kbd> : t('shortcutUnset')}</dd>
          </Fragment>
        ))}
      </dl>
      <p class="hint">{t('shortcutsHint')}</p>
    </section>
  );
}

export function Preferences({ app: { connections, settings } }: { app: AppState }): VNode {
  const task = useTask();
  const sites = useActiveSites(settings.alwaysOn);
  const isAllowedInPrivate = useComputed(() => browser.extension.isAllowedIncognitoAccess(), []);
  return (
    <>
      {connections.length > 1 && (
        <section class="card stack">
          <h2>{t('routingTitle')}</h2>
          <Checkbox
            label={t('routingAll')}
            hint={t('routingHint')}
            checked={settings.useAllConnections}
            onChange={(useAllConnections) => task.run(() => send('settings.save', { useAllConnections }))}
          />
          <ProblemNote problem={task.problem} />
        </section>
      )}
      <section class="card stack">
        <h2>{t('alwaysOnTitle')}</h2>
        <p class="hint">{`${t('alwaysOnHint')} ${t('alwaysOnWhere')}`}</p>
        <AlwaysOnSwitch pattern={ALL_SITES} label={t('alwaysOnAll')} isOn={sites.includes(ALL_SITES)} />
        {sites
          .filter((site) => site !== ALL_SITES)
          .map((site) => (
            <AlwaysOnSwitch
              key={site}
              pattern={site}
              label={t('alwaysOnSiteNamed', { site: site.slice(0, -'/*'.length) })}
              isOn
            />
          ))}
      </section>
      {browser.commands && <Shortcuts />}
      {isAllowedInPrivate === false && (
        <section class="card stack">
          <h2>{t('privateWindowsTitle')}</h2>
          <p class="hint">{t('privateWindowsNotAllowed')}</p>
        </section>
      )}
    </>
  );
}
