import { openService } from '../../../lib/api/index.ts';
import { Pacer } from '../../../lib/api/pacer.ts';
import type { BlockApi, Service } from '../../../lib/api/service.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { fetch, HOME } from './network.ts';

export function serviceFor(differences: Partial<Connection> = {}): Service {
  const connection = { service: 'mastodon', baseUrl: HOME, accountId: '1', handle: 'me@home.example', ...differences };
  return openService(connection as Connection, {
    fetch,
    token: 'secret',
    pacer: new Pacer(Date.now, () => {}),
    now: Date.now,
    urgent: true,
  });
}

export const blocksOf = (kind: Kind, differences?: Partial<Connection>) =>
  serviceFor(differences).blocks[kind] as Required<BlockApi>;
