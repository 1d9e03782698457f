import type { useMock } from './harness.ts';

export const ACCOUNTS = '/api/v1/accounts';
export const REQUESTS = '/api/v1/follow_requests';
export const FRIEND = 'friend@friendly.example';
export const TROLL = 'troll@noisy.example';

export const accts = ({ body }) => body.map(({ acct }) => acct);

/** What `member` does to accounts, and how they then stand, by handle. */
export function relating(mock: ReturnType<typeof useMock>) {
  return {
    act: async (action: string, acct: string, json?: object) =>
      mock.user.post(`${ACCOUNTS}/${await mock.idOf(acct)}/${action}`, json),
    relationship: async (acct: string) =>
      (await mock.user.get(`${ACCOUNTS}/relationships?with_suspended=true&id=${await mock.idOf(acct)}`)).body[0],
    listsOf: async (acct: string) =>
      (await mock.user.get(`${ACCOUNTS}/${await mock.idOf(acct)}/lists`)).body.map(({ title }) => title),
  };
}
