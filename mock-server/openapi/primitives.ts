import type { Schema } from './build.ts';

export const string: Schema = { type: 'string' };
export const boolean: Schema = { type: 'boolean' };
export const integer: Schema = { type: 'integer' };
export const digits: Schema = { type: 'string', pattern: '^\\d+$' };
export const dateTime: Schema = { type: 'string', format: 'date-time' };
export const uri: Schema = { type: 'string', format: 'uri' };
export const anyObject: Schema = { type: 'object' };
export const emptyList: Schema = { type: 'array', maxItems: 0 };
