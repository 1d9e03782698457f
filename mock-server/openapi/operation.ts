import { array, type Properties, ref, type Schema } from './build.ts';
import { string } from './primitives.ts';

export interface Operation {
  summary: string;
  /** Any one of these scopes will do; an empty list takes any token. Absent if the route takes none. */
  scopes?: string[];
  tokenOptional?: boolean;
  query?: Properties;
  body?: Properties;
  /** The JSON of a 200. */
  returns?: Schema;
  paged?: boolean;
  /** The statuses of refusals particular to this route. One with an id in its path has 404 already. */
  refusals?: number[];
  /** Responses that are not in the API's usual shapes, in OpenAPI's own form. */
  special?: Record<number, Schema>;
}

/** Keyed by method and path, such as `get /token`. */
export type Operations = Record<string, Operation>;

export interface Api {
  tag: string;
  bodyTypes: string[];
  error: Schema;
  /** The statuses with which any of its routes can refuse. */
  refusals: number[];
  operations: Operations;
}

export function response(description: string, mediaType?: string, schema: Schema = string): Schema {
  return { description, ...(mediaType && { content: { [mediaType]: { schema } } }) };
}

export const ACCOUNT_PAGE: Partial<Operation> = { paged: true, returns: array(ref('Account')) };

/** An app's own token is refused with a 422 on these. */
export function asUser(summary: string, scopes: string[], rest: Partial<Operation>): Operation {
  return { summary, scopes, ...rest, refusals: [422, ...(rest.refusals ?? [])] };
}

export function relation(summary: string, scopes: string[]): Operation {
  return asUser(summary, scopes, { returns: ref('Relationship') });
}

export function asAnyone(summary: string, scopes: string[], rest: Partial<Operation>): Operation {
  return { summary, scopes, tokenOptional: true, ...rest };
}
