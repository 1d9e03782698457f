import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { KINDS } from '../../lib/blocks/model.ts';
import { type AppState, useAppState } from '../../lib/ui/app-state.ts';
import logo from '../../lib/ui/logo.svg';
import { plural, t } from '../../lib/ui/strings.ts';
import { useSuggestionCount } from '../../lib/ui/suggestions.ts';
import { ComplaintScreen } from './complaint/complaint-screen.tsx';
import { ConnectionsScreen } from './connections/connections-screen.tsx';
import { HistoryScreen } from './history/history-screen.tsx';
import { ImportScreen } from './import/import-screen.tsx';
import { KIND_VIEWS } from './kinds/index.ts';
import { ListScreen } from './list/list-screen.tsx';
import { PileOnScreen } from './pile-on/pile-on-screen.tsx';
import { useRoute } from './route.ts';
import { SubscriptionsScreen } from './subscriptions/subscriptions-screen.tsx';

interface Screen {
  route: string;
  title: string;
  group: 'navYours' | 'navModeration' | 'navMore';
  content: VNode;
  /** Shown beside its link. */
  suggestions?: number;
}

export function Manager({ initial }: { initial: AppState }): VNode {
  const app = useAppState(initial);
  const { name, query } = useRoute();
  const [connectionId, setConnectionId] = useState<string>();
  const suggestions = useSuggestionCount(app.db);
  const main = useRef<HTMLElement>(null);

  const connections: Screen = {
    route: 'connections',
    title: t('navConnections'),
    group: 'navMore',
    content: <ConnectionsScreen app={app} server={query.get('server') ?? ''} />,
  };
  const screens: Screen[] = [
    ...KINDS.map((kind) => ({
      route: KIND_VIEWS[kind].route,
      title: t(`title_${kind}`),
      group: KIND_VIEWS[kind].group,
      content: <ListScreen key={kind} app={app} kind={kind} chosenId={connectionId} onChoose={setConnectionId} />,
    })),
    {
      route: 'pile-on',
      title: t('pileOnTitle'),
      group: 'navMore',
      content: (
        <PileOnScreen
          key={query.get('post')}
          app={app}
          address={query.get('post') ?? ''}
          isPrivate={query.has('private')}
        />
      ),
    },
    { route: 'import', title: t('navImport'), group: 'navMore', content: <ImportScreen app={app} /> },
    {
      route: 'subscriptions',
      title: t('subscriptionsTitle'),
      group: 'navMore',
      content: <SubscriptionsScreen app={app} query={query} />,
      suggestions,
    },
    {
      route: 'history',
      title: t('navHistory'),
      group: 'navMore',
      content: <HistoryScreen app={app} wasNothingBlocked={query.has('nothingBlocked')} />,
    },
    connections,
  ];
  // It is about one block or mute, so the navigation does not list it.
  const complaint: Screen = {
    route: 'report',
    title: t('complaintTitle'),
    group: 'navMore',
    content: <ComplaintScreen key={query.get('action')} app={app} actionId={query.get('action') ?? ''} />,
  };
  const home = initial.connections.length > 0 ? screens[0] : undefined;
  const current = [...screens, complaint].find(({ route }) => route === name) ?? home ?? connections;

  const shown = useRef(current.route);
  useEffect(() => {
    document.title = t('managerTitle', { screen: current.title });
    if (shown.current !== current.route) main.current?.focus();
    shown.current = current.route;
  }, [current.route]);

  return (
    <div class="manager">
      <header>
        <button type="button" class="skip" onClick={() => main.current?.focus()}>
          {t('skipToContent')}
        </button>
        <p class="brand">
          <img src={logo} alt="" width="28" height="28" />
          {t('extensionName')}
        </p>
        <nav aria-label={t('navLabel')}>
          {Array.from(
            Map.groupBy(screens, ({ group }) => group),
            ([group, members]) => (
              <div key={group}>
                <p id={group}>{t(group)}</p>
                <ul class="plain-list" aria-labelledby={group}>
                  {members.map(({ route, title, suggestions: count = 0 }) => (
                    <li key={route}>
                      <a
                        href={`#/${route}`}
                        aria-current={route === current.route ? 'page' : undefined}
                        aria-description={count > 0 ? plural('suggestions', count) : undefined}
                      >
                        {title}
                        {count > 0 && (
                          <span class="chip warn" aria-hidden="true">
                            {count.toLocaleString()}
                          </span>
                        )}
                      </a>
                    </li>
                  ))}
                </ul>
              </div>
            ),
          )}
        </nav>
      </header>
      <main class="stack" tabIndex={-1} ref={main}>
        {current.content}
      </main>
    </div>
  );
}
