import * as v from 'valibot';
import type { Connection } from '../../blocks/connection.ts';
import { APPNET_DOMAIN, domainOfHandle, nameOfHandle } from '../../blocks/handle.ts';
import { KINDS } from '../../blocks/model.ts';
import { Failure, nullOn } from '../../blocks/problem.ts';
import { createHttp, type Http, type RateRules } from '../http.ts';
import { SERVERS } from '../servers.ts';
import type { Access, Description, Service } from '../service.ts';
import { blockedIds, readUser, toAccount, User, userBlocks } from './users.ts';

const { requests, blocks = requests } = SERVERS.appnet.limits;

const RATE_RULES: RateRules = {
  bucketsOf: (method) => (method === 'GET' ? [requests] : [blocks, requests]),
  resetOf: (header) => (/^\d+$/.test(header) ? { after: Number(header) * 1000 } : undefined),
};

const Token = v.object({ scopes: v.optional(v.array(v.string()), []), user: v.optional(User) });
type Token = v.InferOutput<typeof Token>;

async function readToken(http: Http): Promise<Token> {
  return (await http({ path: '/token', schema: v.object({ data: Token }) })).data.data;
}

function offersOf({ user, scopes }: Token): Description {
  const none = Object.fromEntries(KINDS.map((kind) => [kind, 'noService'])) as Connection['offers'];
  return {
    offers: { ...none, account: user && scopes.includes('follow') ? 'full' : 'readOnly' },
    ...SERVERS.appnet.mark,
  };
}

/** App.net closed in 2017, so there is no default host: this is written to its published specification. */
export function appnetService(connection: Connection, { fetch, token, pacer, urgent }: Access): Service {
  const http = createHttp({ fetch, baseUrl: connection.baseUrl, token, pacing: { pacer, urgent, rules: RATE_RULES } });
  return {
    blocks: { account: userBlocks(http, connection.via === 'appToken' ? connection.accountId : undefined) },
    async verify() {
      await readToken(http);
    },
    describe: async () => offersOf(await readToken(http)),
    async findAccount(target) {
      if (domainOfHandle(target) !== APPNET_DOMAIN) return null;
      const user = await readUser(http, `@${nameOfHandle(target)}`).catch(nullOn('notFound', 'invalidTarget'));
      return user && toAccount(user).handle === target ? toAccount(user) : null;
    },
    async relationship(accountId) {
      const { you_blocked, you_follow, follows_you } = await readUser(http, accountId);
      if (you_follow === undefined || follows_you === undefined) throw new Failure('notFound');
      return {
        blocking: you_blocked === true,
        isFollowed: you_follow,
        loss: { following: Number(you_follow), followers: Number(follows_you) },
      };
    },
  };
}

/** An app token belongs to nobody, so `viewed` (an id or a username) says whose list to show. */
export async function identifyAppnet(
  baseUrl: string,
  { fetch, token }: Pick<Access, 'fetch' | 'token'>,
  viewed?: string,
): Promise<Connection> {
  const http = createHttp({ fetch, baseUrl, token });
  const about = await readToken(http);
  let user: User | null | undefined = about.user;
  if (!user) {
    if (!viewed) throw new Failure('needsUser');
    const who = /^(\d+|@.*)$/.test(viewed) ? viewed : `@${viewed}`;
    user = await readUser(http, who).catch(nullOn('notFound', 'invalidTarget'));
    if (!user || !(await blockedIds(http, user.id).catch(nullOn('forbidden')))) {
      throw new Failure('needsUser', { detail: viewed });
    }
  }
  const via = about.user ? 'token' : 'appToken';
  return {
    id: `${baseUrl}#appnet-${via}-${user.id}`,
    baseUrl,
    accountId: user.id,
    handle: toAccount(user).handle,
    via,
    signedOut: false,
    ...offersOf(about),
  };
}
