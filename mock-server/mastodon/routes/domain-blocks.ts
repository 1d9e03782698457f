import type { Call, Reply, Route } from '../../http/call.ts';
import { requireUser } from '../auth.ts';
import { domainErrors, normaliseDomain } from '../domains.ts';
import { assertValid, validationFailed } from '../errors.ts';
import { READ_BLOCKS, WRITE_BLOCKS } from '../oauth/scopes.ts';
import { paged, userPaging } from '../paging.ts';
import { followsWith, severFromUser } from '../severing.ts';

const PATH = '/api/v1/domain_blocks';

export const domainBlockRoutes: Route[] = [
  { method: 'get', path: PATH, handle: list },
  { method: 'post', path: PATH, handle: create },
  { method: 'delete', path: PATH, handle: remove },
  { method: 'get', path: `${PATH}/preview`, handle: preview },
];

function list(call: Call): Reply {
  const { db, mock } = call;
  const table = db.domainBlocks.of(requireUser(call, READ_BLOCKS));
  return paged(call, table, userPaging(100, mock.dialect.userListsHonourMinId), (block) => block.domain);
}

function create(call: Call): Reply {
  const user = requireUser(call, WRITE_BLOCKS);
  const { db, mock } = call;
  const table = db.domainBlocks.of(user);
  const strict = mock.dialect.userDomainRule === 'host-name';
  const sent = call.params.text('domain') ?? '';
  // The source looks up, and severs, by the spelling that was sent; it normalises only to store.
  const spelling = strict ? sent : anyTextWithoutSpaces(sent);

  if (!table.withKey(spelling)) {
    if (strict) assertValid(domainErrors(spelling));
    const domain = strict ? hostOf(spelling) : spelling;
    if (table.withKey(domain)) throw validationFailed('Domain has already been taken');
    table.add({ id: db.takeId('domainBlocks'), by: user, domain });
  }
  mock.jobs.add(() => severFromUser(db, user, spelling, mock.dialect.domainBlockEndsOwnFollows));
  return { json: {} };
}

function remove(call: Call): Reply {
  const user = requireUser(call, WRITE_BLOCKS);
  const sent = call.params.text('domain') ?? '';
  const domain = call.mock.dialect.userDomainRule === 'host-name' ? hostOf(sent) : anyTextWithoutSpaces(sent);
  call.db.domainBlocks.of(user).remove(domain);
  return { json: {} };
}

function preview(call: Call): Reply {
  const user = requireUser(call, WRITE_BLOCKS);
  const sent = call.params.text('domain');
  const { following, followers } = followsWith(call.db, user, sent === undefined ? null : hostOf(sent));
  return { json: { following_count: following.length, followers_count: followers.length } };
}

/** Normalises without validating. Mastodon fails with a 500 where this refuses. */
function hostOf(sent: string): string {
  const domain = normaliseDomain(sent);
  if (domain === null) throw validationFailed('Domain is invalid');
  return domain;
}

/** The API page promises success even "if the domain is not a domain". */
function anyTextWithoutSpaces(sent: string): string {
  const domain = normaliseDomain(sent) ?? sent.toLowerCase();
  if (!domain.trim()) throw validationFailed("Domain can't be blank");
  if (/\s/.test(sent + domain) || domain.length > 255) throw validationFailed('Domain is not a valid domain name');
  return domain;
}
