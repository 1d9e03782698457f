import * as v from 'valibot';
import type { Block } from '../../blocks/model.ts';
import type { Http } from '../http.ts';
import { linkedPages } from '../paging.ts';
import type { Server } from '../servers.ts';
import type { BlockApi } from '../service.ts';

const PATH = '/api/v1/domain_blocks';

const toBlock = (domain: string): Block => ({ target: domain, fields: {} });

/**
 * A user's own domain blocks. Adding one ends follows both ways, and removing it brings none back.
 * https://docs.joinmastodon.org/methods/domain_blocks/
 */
export function domainBlocks(http: Http, { wantsDomainAsUrl }: Server): BlockApi {
  return {
    page: linkedPages(http, PATH, 200, v.pipe(v.string(), v.transform(toBlock))),
    async add({ target }) {
      const domain = wantsDomainAsUrl ? `https://${target}` : target;
      await http({ method: 'POST', path: PATH, body: { domain }, schema: v.object({}) });
      return toBlock(target);
    },
    async remove({ target }) {
      await http({ method: 'DELETE', path: PATH, query: { domain: target }, schema: v.object({}) });
    },
  };
}
