import { useEffect, useState } from 'preact/hooks';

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
  useEffect(() => {
    const follow = (): void => setRoute(parseRoute(location.hash));
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return route;
}
