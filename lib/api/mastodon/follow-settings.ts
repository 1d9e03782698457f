import * as v from 'valibot';
import type { FollowSettings } from '../../blocks/model.ts';
import { type Http, orUnable, segment } from '../http.ts';
import { eachPage, linkedPages } from '../paging.ts';
import { Id } from '../schemas.ts';
import { ACCOUNTS_PER_PAGE, actOn, FEWEST_IDS, readRelationships } from './accounts.ts';

/** For more accounts than this, reading the lists themselves takes fewer requests. */
const FEW = 3;

const WithId = v.object({ id: Id });

async function readIds(http: Http, path: string): Promise<string[]> {
  const ids: string[] = [];
  for await (const { items } of eachPage(linkedPages(http, path, ACCOUNTS_PER_PAGE, WithId), ({ id }) => id)) {
    ids.push(...items.map(({ id }) => id));
  }
  return ids;
}

/** The ids of the lists that hold each account. */
async function readLists(http: Http, accountIds: string[]): Promise<Map<string, string[]>> {
  const found = new Map(accountIds.map((id): [string, string[]] => [id, []]));
  if (accountIds.length <= FEW) {
    for (const id of accountIds) found.set(id, await readIds(http, `/api/v1/accounts/${segment(id)}/lists`));
    return found;
  }
  for (const list of await readIds(http, '/api/v1/lists')) {
    for (const id of await readIds(http, `/api/v1/lists/${list}/accounts`)) found.get(id)?.push(list);
  }
  return found;
}

export async function settingsOf(
  http: Http,
  accountIds: string[],
  mayReadLists: boolean,
): Promise<Map<string, FollowSettings>> {
  const lists = mayReadLists ? await readLists(http, accountIds).catch(orUnable) : null;
  const settings = new Map(accountIds.map((id): [string, FollowSettings] => [id, { lists: lists?.get(id) }]));
  for (let start = 0; start < accountIds.length; start += FEWEST_IDS) {
    const some = await readRelationships(http, accountIds.slice(start, start + FEWEST_IDS)).catch(orUnable);
    for (const { id, showing_reblogs, notifying, languages, following, requested } of some ?? []) {
      const options = {
        reblogs: showing_reblogs,
        notify: notifying,
        languages: languages?.length ? languages : undefined,
      };
      if (following || requested) settings.set(id, { ...settings.get(id), options });
    }
  }
  return settings;
}

async function addToList(http: Http, list: string, accountId: string): Promise<boolean> {
  const path = `/api/v1/lists/${segment(list)}/accounts`;
  const added = await http({ method: 'POST', path, body: { account_ids: [accountId] }, schema: v.unknown() }).catch(
    orUnable,
  );
  // An earlier try may have added it, which is refused too.
  return added !== null || ((await readIds(http, path).catch(orUnable))?.includes(accountId) ?? false);
}

export async function addToLists(http: Http, accountId: string, lists: string[]): Promise<boolean> {
  const added: boolean[] = [];
  for (const list of lists) added.push(await addToList(http, list, accountId));
  return added.every(Boolean);
}

export async function follow(http: Http, accountId: string, options: FollowSettings['options']): Promise<boolean> {
  const answer = await actOn(http, accountId, 'follow', options);
  // Some servers take the options, and keep their own.
  return (
    options !== undefined &&
    (options.reblogs ?? answer.showing_reblogs) === answer.showing_reblogs &&
    (options.notify ?? answer.notifying) === answer.notifying &&
    (options.languages ?? []).every((language) => answer.languages?.includes(language))
  );
}
