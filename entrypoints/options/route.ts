import { useLayoutEffect, useState } from 'preact/hooks';
import type { PersonKey } from '../../lib/store/evidence-records.ts';

/** `#/name?query`. */
export interface Route {
  name: string;
  query: URLSearchParams;
}

function parseRoute(hash: string): Route {
  const [name = '', ...query] = hash.replace(/^#\/?/, '').split('?');
  return { name, query: new URLSearchParams(query.join('?')) };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(() => parseRoute(location.hash));
  useLayoutEffect(() => {
    const follow = (): void => setRoute(parseRoute(location.hash));
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return route;
}

/** One row of a list, as a link names it. */
export interface SoughtRow {
  connectionId: string;
  target: string;
}

export function routeToRow(list: string, { connectionId, target }: SoughtRow): string {
  return `#/${list}?${new URLSearchParams({ connection: connectionId, row: target })}`;
}

export function soughtRowIn(query: URLSearchParams): SoughtRow | undefined {
  const [connectionId, target] = [query.get('connection'), query.get('row')];
  return connectionId && target ? { connectionId, target } : undefined;
}

export function personIn(query: URLSearchParams): PersonKey | undefined {
  const [connectionId, accountId] = [query.get('connection'), query.get('account')];
  return connectionId && accountId ? { connectionId, accountId } : undefined;
}
