export type Schema = Record<string, unknown>;
export type Properties = Record<string, Schema>;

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

export function queryParameters(properties: Properties): Schema[] {
  return Object.entries(properties).map(([name, schema]) => ({
    name: bare(name),
    in: 'query',
    required: name === bare(name),
    schema,
  }));
}
