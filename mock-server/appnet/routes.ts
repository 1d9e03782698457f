import type { Call, Reply, Route } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import type { AppnetUser } from '../state/appnet.ts';
import { optionalToken, requireToken, requireUser } from './auth.ts';
import { CREATED_AT, tokenEntity, userEntityFor } from './entities.ts';

const MAX_IDS = 200;

type Handlers = Partial<Record<Route['method'], (call: Call) => unknown>>;

const RESOURCES: Record<string, Handlers> = {
  '/users/blocked/ids': { get: blockedIds },
  '/users/:user_id/block': { post: block, delete: unblock },
  '/users/:user_id/blocked': { get: listBlocked },
  '/users/:user_id': { get: showUser },
  '/users': { get: showUsers },
  '/posts/:post_id': { get: showPost },
  '/token': { get: (call) => tokenEntity(call, requireToken(call)), delete: revokeToken },
};

export const appnetRoutes: Route[] = Object.entries(RESOURCES).flatMap(([path, handlers]) =>
  Object.entries(handlers).map(([method, handle]) => ({
    method: method as Route['method'],
    path,
    handle: (call: Call): Reply => ({ json: { data: handle(call), meta: { code: 200 } } }),
  })),
);

/** A 405 for each method that a resource lacks. */
export const appnetWrongMethods: Route[] = Object.entries(RESOURCES).flatMap(([path, handlers]) =>
  (['get', 'post', 'put', 'patch', 'delete'] as const)
    .filter((method) => !handlers[method])
    .map((method) => ({
      method,
      path,
      handle({ response }: Call): Reply {
        response.setHeader('Allow', Object.keys(handlers).join(', ').toUpperCase());
        throw new Refusal(405, 'Method not allowed');
      },
    })),
);

/** A numeric id, `@username` or `me`. */
function userAt(call: Call, reference: string): AppnetUser | undefined {
  const db = call.mock.world.appnet;
  if (reference === 'me') return requireUser(call, 'basic');
  return reference.startsWith('@') ? db.named(reference.slice(1)) : db.users.get(reference);
}

function userInPath(call: Call): AppnetUser {
  const user = userAt(call, call.segments.user_id ?? '');
  if (!user) throw new Refusal(404, 'No such user');
  return user;
}

/** The users in `ids`; unknown ones are left out. */
function usersInQuery(call: Call): AppnetUser[] {
  const ids = call.query
    .filled('ids')
    ?.split(',')
    .map((id) => id.trim());
  if (!ids?.every((id) => /^(\d+|@\w+|me)$/.test(id)))
    throw new Refusal(400, 'ids must be a comma-separated list of user ids');
  if (ids.length > MAX_IDS) throw new Refusal(400, `At most ${MAX_IDS} ids can be requested`);
  return [...new Set(ids.flatMap((id) => userAt(call, id) ?? []))];
}

function block(call: Call): unknown {
  const user = requireUser(call, 'follow');
  const entity = userEntityFor(call, user);
  const target = userInPath(call);
  if (target === user) throw new Refusal(400, 'You cannot block yourself');
  const { blocks, follows } = call.mock.world.appnet;
  blocks.add(user, target);
  follows.remove(user, target);
  follows.remove(target, user);
  return entity(target);
}

function unblock(call: Call): unknown {
  const user = requireUser(call, 'follow');
  const entity = userEntityFor(call, user);
  const target = userInPath(call);
  call.mock.world.appnet.blocks.remove(user, target);
  return entity(target);
}

function listBlocked(call: Call): unknown {
  const { user } = requireToken(call);
  const owner = userInPath(call);
  if (user && user !== owner) throw new Refusal(403, 'A user token can read only its own list');
  if (!user && !owner.authorisedApp) throw new Refusal(403, 'That user has not authorised this app');
  return call.mock.world.appnet.blocks.targetsOf(owner).map(userEntityFor(call, user));
}

function blockedIds(call: Call): unknown {
  if (requireToken(call).user) throw new Refusal(403, 'This call needs an app token');
  const { blocks } = call.mock.world.appnet;
  const owners = usersInQuery(call).filter(({ authorisedApp }) => authorisedApp);
  return Object.fromEntries(owners.map((owner) => [owner.id, blocks.targetsOf(owner).map(({ id }) => id)]));
}

function showUser(call: Call): unknown {
  return userEntityFor(call, optionalToken(call)?.user ?? null)(userInPath(call));
}

function showUsers(call: Call): unknown {
  const entity = userEntityFor(call, requireToken(call).user);
  return usersInQuery(call).map(entity);
}

function showPost(call: Call): unknown {
  const entity = userEntityFor(call, optionalToken(call)?.user ?? null);
  const post = call.mock.world.appnet.posts.get(call.segments.post_id ?? '');
  if (!post) throw new Refusal(404, 'No such post');
  return { id: post.id, text: post.text, created_at: CREATED_AT, user: entity(post.author) };
}

function revokeToken(call: Call): unknown {
  const token = requireToken(call);
  const entity = tokenEntity(call, token);
  token.state = 'revoked';
  return entity;
}
