import { isOnFediverse } from '../../api/abilities.ts';
import { type Connection, ownDomains } from '../../blocks/connection.ts';
import { parseUrl } from '../../page/route.ts';
import { elk } from '../../page/sites/elk.ts';
import { phanpy } from '../../page/sites/phanpy.ts';

const NOTIFICATIONS = /^(?:\/deck|\/web)?\/(?:notifications|conversations|mentions|follow_requests)(?:[/?]|$)/;

export function routeToMentions(connection?: Connection): string {
  return connection ? `mentions?${new URLSearchParams({ connection: connection.id })}` : 'mentions';
}

/** The way to Mentions, if this is the address of the user's own notifications. */
export function mentionsFor(connections: Connection[], address = ''): string | undefined {
  const url = parseUrl(address);
  const able = connections.filter(isOnFediverse);
  if (!url || able.length === 0 || ![url.pathname, url.hash.slice(1)].some((path) => NOTIFICATIONS.test(path)))
    return undefined;
  const own = able.filter((connection) => ownDomains(connection).includes(url.hostname));
  // The address does not say which of several accounts is logged in there, nor whose an app shows.
  if (own.length > 0) return routeToMentions(own.length === 1 ? own[0] : undefined);
  return elk.serves(url) || phanpy.serves(url) ? routeToMentions() : undefined;
}
