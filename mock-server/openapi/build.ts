export type Schema = Record<string, unknown>;
export type Properties = Record<string, Schema>;

export const string: Schema = { type: 'string' };
export const boolean: Schema = { type: 'boolean' };
export const integer: Schema = { type: 'integer' };
export const digits: Schema = { type: 'string', pattern: '^\\d+$' };
export const dateTime: Schema = { type: 'string', format: 'date-time' };
export const uri: Schema = { type: 'string', format: 'uri' };
export const anyObject: Schema = { type: 'object' };
export const emptyList: Schema = { type: 'array', maxItems: 0 };

export function ref(name: string): Schema {
  return { $ref: `#/components/schemas/${name}` };
}

export function array(items: Schema): Schema {
  return { type: 'array', items };
}

export function nullable(schema: Schema): Schema {
  return { anyOf: [schema, { type: 'null' }] };
}

export function oneOf(values: readonly string[]): Schema {
  return { type: 'string', enum: values };
}

/** Gives each of the space-separated names the same schema. */
export function each(names: string, schema: Schema): Properties {
  return Object.fromEntries(names.split(' ').map((name) => [name, schema]));
}

function bare(name: string): string {
  return name.replace(/\?$/, '');
}

/** An object with these properties and no others. A name that ends in `?` is optional. */
export function object(properties: Properties): Schema {
  return { ...openObject(properties), additionalProperties: false };
}

export function openObject(properties: Properties): Schema {
  return {
    type: 'object',
    properties: Object.fromEntries(Object.entries(properties).map(([name, schema]) => [bare(name), schema])),
    required: Object.keys(properties).filter((name) => name === bare(name)),
  };
}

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
  /** The statuses of refusals particular to this route. */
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

export function queryParameters(properties: Properties): Schema[] {
  return Object.entries(properties).map(([name, schema]) => ({
    name: bare(name),
    in: 'query',
    required: name === bare(name),
    schema,
  }));
}
