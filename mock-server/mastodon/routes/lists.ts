import type { Call, Reply, Route } from '../../http/call.ts';
import { REPLIES_POLICIES } from '../../state/enums.ts';
import type { List } from '../../state/records.ts';
import { requireUser } from '../auth.ts';
import { accountEntity, type Entity } from '../entities.ts';
import { blank, notFound, tooLong, validationFailed } from '../errors.ts';
import { READ_LISTS, WRITE_LISTS } from '../oauth/scopes.ts';
import { pagedByLongId, rowInPath, userPaging } from '../paging.ts';
import { accountInPath } from './accounts.ts';
import { columnFlag } from './column-flag.ts';

const PATH = '/api/v1/lists';
const MAX_LISTS = 50;
const MAX_TITLE_LENGTH = 256;

export const listRoutes: Route[] = [
  { method: 'get', path: PATH, handle: listAll },
  { method: 'post', path: PATH, handle: create },
  { method: 'get', path: `${PATH}/:id`, handle: (call) => ({ json: entity(listInPath(call, READ_LISTS)) }) },
  { method: 'delete', path: `${PATH}/:id`, handle: remove },
  { method: 'get', path: `${PATH}/:id/accounts`, handle: listMembers },
  { method: 'post', path: `${PATH}/:id/accounts`, handle: addMembers },
  { method: 'delete', path: `${PATH}/:id/accounts`, handle: removeMembers },
  { method: 'get', path: '/api/v1/accounts/:id/lists', handle: listsHolding },
];

function entity({ id, title, repliesPolicy, exclusive }: List): Entity {
  return { id: String(id), title, replies_policy: repliesPolicy, exclusive };
}

function listInPath(call: Call, scopes: string[]): List {
  return rowInPath(call, call.db.lists.of(requireUser(call, scopes)));
}

function listAll(call: Call): Reply {
  return { json: call.db.lists.of(requireUser(call, READ_LISTS)).rows.map(entity) };
}

function listsHolding(call: Call): Reply {
  const { db } = call;
  const { rows } = db.lists.of(requireUser(call, READ_LISTS));
  const account = accountInPath(call);
  return { json: db.isSuspended(account) ? [] : rows.filter(({ members }) => members.has(account)).map(entity) };
}

function create(call: Call): Reply {
  const owner = requireUser(call, WRITE_LISTS);
  const { db, params } = call;
  const lists = db.lists.of(owner);
  const title = params.filled('title') ?? '';
  const sentPolicy = params.has('replies_policy') ? params.text('replies_policy') : 'list';
  const repliesPolicy = REPLIES_POLICIES.find((policy) => policy === sentPolicy);

  const errors: string[] = [];
  if (!repliesPolicy) errors.push('Replies policy is not included in the list');
  errors.push(...blank('Title', title), ...tooLong('Title', title, MAX_TITLE_LENGTH));
  if (lists.size >= MAX_LISTS) errors.push('You have reached the maximum number of lists');
  if (!repliesPolicy || errors.length > 0) throw validationFailed(...errors);

  const exclusive = columnFlag(params, 'exclusive', false);
  const list = lists.add({ id: db.takeId('lists'), owner, title, repliesPolicy, exclusive, members: new Set() });
  return { json: entity(list) };
}

function remove(call: Call): Reply {
  const { id, owner } = listInPath(call, WRITE_LISTS);
  call.db.lists.of(owner).remove(String(id));
  return { json: {} };
}

function listMembers(call: Call): Reply {
  const { db } = call;
  const members = [...listInPath(call, READ_LISTS).members].filter((account) => !db.isSuspended(account));
  if (call.params.text('limit') === '0') return { json: members.map((account) => accountEntity(call, account)) };
  return pagedByLongId(call, members, userPaging(40, false), (account) => accountEntity(call, account));
}

/** Adds all of the accounts or none. */
function addMembers(call: Call): Reply {
  const { db } = call;
  const { owner, members } = listInPath(call, WRITE_LISTS);
  const accounts = (call.params.array('account_ids') ?? []).map((id) => {
    const account = db.accounts.withId(id);
    if (!account?.known) throw notFound();
    return account;
  });
  for (const account of accounts) {
    if (members.has(account)) throw validationFailed('Account is already on the list');
    if (!db.mayList(owner, account)) throw validationFailed('Account must be a followed account');
  }
  for (const account of accounts) members.add(account);
  return { json: {} };
}

function removeMembers(call: Call): Reply {
  const { members } = listInPath(call, WRITE_LISTS);
  const ids = new Set(call.params.array('account_ids'));
  for (const account of members) {
    if (ids.has(account.id)) members.delete(account);
  }
  return { json: {} };
}
