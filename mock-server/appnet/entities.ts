import type { Call } from '../http/call.ts';
import { html } from '../http/html.ts';
import { Refusal } from '../http/refusal.ts';
import type { AppnetToken, AppnetUser } from '../state/appnet.ts';
import { scopesOf } from './auth.ts';

type Entity = Record<string, unknown>;

export const CREATED_AT = '2013-01-15T00:00:00Z';

function option({ query }: Call, name: string, unsent: boolean): boolean {
  const value = query.text(name);
  if (value !== undefined && value !== '0' && value !== '1') throw new Refusal(400, `${name} must be 0 or 1`);
  return value === undefined ? unsent : value === '1';
}

/** Reads the general User parameters, and returns a function that shows users as `viewer` sees them. */
export function userEntityFor(call: Call, viewer: AppnetUser | null): (user: AppnetUser) => Entity {
  const { follows, blocks, posts } = call.mock.world.appnet;
  const withHtml = option(call, 'include_html', true);
  const withAnnotations = [
    option(call, 'include_annotations', false),
    option(call, 'include_user_annotations', false),
  ].includes(true);
  const image = { url: `${call.origin}/avatar.svg`, is_default: true };
  return (user) => ({
    id: user.id,
    username: user.username,
    name: user.name,
    type: 'human',
    created_at: CREATED_AT,
    locale: 'en_US',
    timezone: 'UTC',
    canonical_url: `https://alpha.app.net/${user.username}`,
    avatar_image: { ...image, width: 200, height: 200 },
    cover_image: { ...image, width: 960, height: 260 },
    description: {
      text: user.description,
      ...(withHtml && { html: html`<span itemscope="https://app.net/schemas/Post">${user.description}</span>`.text }),
      entities: { hashtags: [], links: [], mentions: [] },
    },
    counts: {
      following: follows.countFrom(user),
      followers: follows.countTo(user),
      posts: [...posts.values()].filter(({ author }) => author === user).length,
      stars: 0,
    },
    verified_domain: `${user.username.toLowerCase().replaceAll('_', '-')}.example`,
    ...(withAnnotations && { annotations: [] }),
    ...(viewer && {
      follows_you: follows.has(user, viewer),
      you_follow: follows.has(viewer, user),
      you_blocked: blocks.has(viewer, user),
      you_muted: false,
      you_can_subscribe: !blocks.has(user, viewer),
      you_can_follow: viewer !== user && !blocks.has(user, viewer),
    }),
  });
}

export function tokenEntity(call: Call, token: AppnetToken): Entity {
  return {
    app: { client_id: 'scenario-app', link: call.origin, name: 'Scenario app' },
    scopes: scopesOf(token),
    ...(token.user && {
      user: userEntityFor(call, token.user)(token.user),
      limits: { following: 40, max_file_size: 10_000_000 },
      storage: { available: 500_000_000, used: 0 },
      invite_link: `${call.origin}/`,
    }),
  };
}
