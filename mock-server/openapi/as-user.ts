import { type Operation, ref } from './build.ts';

/** An app's own token is refused with a 422 on these. */
export function asUser(summary: string, scopes: string[], rest: Partial<Operation>): Operation {
  return { summary, scopes, ...rest, refusals: [422, ...(rest.refusals ?? [])] };
}

export function relation(summary: string, scopes: string[]): Operation {
  return asUser(summary, scopes, { returns: ref('Relationship'), refusals: [404] });
}
