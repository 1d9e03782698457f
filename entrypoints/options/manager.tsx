import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Connection, canRead } from '../../lib/blocks/connection.ts';
import { KINDS, type Kind } from '../../lib/blocks/model.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { ReadFailure } from '../../lib/ui/read-failure.tsx';
import { useAppState } from '../../lib/ui/stored.ts';
import { t } from '../../lib/ui/strings.ts';
import { useSuggestionCount } from '../../lib/ui/suggestions.ts';
import { ConnectionsScreen } from './connections/connections-screen.tsx';
import { EvidenceScreen } from './evidence/evidence-screen.tsx';
import { HistoryScreen } from './history/history-screen.tsx';
import { ImportScreen } from './import/import-screen.tsx';
import { KIND_VIEWS } from './kinds/index.ts';
import { hasModeration, isForModerators, unaskedModeration } from './kinds/moderation.ts';
import { ListScreen } from './list/list-screen.tsx';
import { MentionsScreen } from './mentions/mentions-screen.tsx';
import { keepFocusIn } from './parts/keep-focus.ts';
import { type Destination, Navigation } from './parts/navigation.tsx';
import { anchorScrolling } from './parts/scroll-anchor.ts';
import { PileOnScreen } from './pile-on/pile-on-screen.tsx';
import { BatchReportScreen } from './report/batch-report-screen.tsx';
import { ReportScreen } from './report/report-screen.tsx';
import { personIn, soughtRowIn, useRoute } from './route.ts';
import { SearchScreen } from './search/search-screen.tsx';
import { SubscriptionsScreen } from './subscriptions/subscriptions-screen.tsx';

interface Screen extends Destination {
  content: VNode;
}

/** Moderation lists show only to those who can use them. A moderator who has not asked for them gets one link. */
function listDestinations(connections: Connection[]): Destination[] {
  const isUsable = (kind: Kind): boolean => connections.some(({ offers }) => canRead(offers[kind]));
  const unasked = connections.some(hasModeration) ? undefined : connections.map(unaskedModeration).find(Boolean);
  return KINDS.flatMap((kind) => {
    const { route, group } = KIND_VIEWS[kind];
    if (kind === unasked) return { route, group, title: t('navModerationTools') };
    return !isForModerators(kind) || isUsable(kind) ? { route, group, title: t(`title_${kind}`) } : [];
  });
}

export function Manager({ initial }: { initial: AppState }): VNode {
  const app = useAppState(initial);
  const { name, query } = useRoute();
  const suggestions = useSuggestionCount(app.db);
  const lastSearch = useRef('');
  const main = useRef<HTMLElement>(null);

  const connections: Screen = {
    route: 'connections',
    title: t('navConnections'),
    group: 'navMore',
    content: <ConnectionsScreen app={app} server={query.get('server') ?? ''} />,
  };
  const search: Screen = {
    route: 'find',
    title: t('findTitle'),
    group: 'navYours',
    content: <SearchScreen app={app} memory={lastSearch} />,
  };
  const lists: Screen[] = KINDS.map((kind) => ({
    route: KIND_VIEWS[kind].route,
    title: t(`title_${kind}`),
    group: KIND_VIEWS[kind].group,
    content: <ListScreen key={`${kind} ${query}`} app={app} kind={kind} sought={soughtRowIn(query)} />,
  }));
  const others: Screen[] = [
    {
      route: 'mentions',
      title: t('mentionsTitle'),
      group: 'navMore',
      content: <MentionsScreen app={app} soughtId={query.get('connection') ?? undefined} />,
    },
    {
      route: 'evidence',
      title: t('evidenceTitle'),
      group: 'navMore',
      content: <EvidenceScreen key={`${query}`} app={app} person={personIn(query)} />,
    },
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
  // It is about one account or one batch, so the navigation does not list it.
  const report: Screen = {
    route: 'report',
    title: t('reportTitle'),
    group: 'navMore',
    content: query.has('batch') ? (
      <BatchReportScreen key={`${query}`} app={app} batchId={query.get('batch') ?? ''} />
    ) : (
      <ReportScreen key={`${query}`} app={app} actionId={query.get('action') ?? ''} person={personIn(query)} />
    ),
  };
  const home = initial.connections.length > 0 ? lists[0] : undefined;
  const current = [search, ...lists, ...others, report].find(({ route }) => route === name) ?? home ?? connections;
  const listed = [search, ...listDestinations(app.connections), ...others];

  const shown = useRef(current.route);
  useLayoutEffect(() => {
    document.title = t('managerTitle', { screen: current.title });
    if (shown.current !== current.route) main.current?.focus();
    shown.current = current.route;
    return main.current ? anchorScrolling(main.current) : undefined;
  }, [current.route]);
  useLayoutEffect(() => (main.current ? keepFocusIn(main.current) : undefined), []);

  return (
    <div class="manager">
      <Navigation destinations={listed} current={current} onEnter={() => main.current?.focus()} />
      <main class="stack" tabIndex={-1} ref={main}>
        {current.content}
        <ReadFailure />
      </main>
    </div>
  );
}
