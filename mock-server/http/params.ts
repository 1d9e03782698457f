import { Refusal } from './refusal.ts';

export type Fields = Record<string, unknown>;

const FALSE_WORDS = new Set(['0', 'f', 'F', 'false', 'FALSE', 'off', 'OFF']);

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A request's parameters. Each reader refuses a value of the wrong shape. */
export class Params {
  static readonly NONE = new Params({});
  readonly fields: Fields;

  constructor(fields: Fields) {
    this.fields = fields;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.fields, name);
  }

  raw(name: string): unknown {
    return this.has(name) ? this.fields[name] : undefined;
  }

  /** Undefined if absent or null. */
  text(name: string): string | undefined {
    const value = this.raw(name);
    return value === undefined || value === null ? undefined : asText(name, value);
  }

  /** Undefined if blank too. */
  filled(name: string): string | undefined {
    const value = this.text(name);
    return value?.trim() ? value : undefined;
  }

  /** One value or many. */
  list(name: string): string[] {
    return [this.raw(name) ?? []].flat().map((value) => asText(name, value));
  }

  /** Rails drops a parameter that is permitted as an array unless it is one. */
  array(name: string): string[] | undefined {
    return Array.isArray(this.raw(name)) ? this.list(name) : undefined;
  }

  /** As Ruby's `to_i` reads it: the leading integer, or 0. Undefined if blank. */
  integer(name: string): number | undefined {
    const value = this.raw(name);
    if (typeof value === 'number') return Math.trunc(value);
    const text = this.filled(name);
    return text === undefined ? undefined : Number.parseInt(text, 10) || 0;
  }

  nested(name: string): Params | undefined {
    const value = this.raw(name);
    if (value === undefined || value === null) return undefined;
    if (!isFields(value)) throw new Refusal(400, `The parameter ${name} must be an object`);
    return new Params(value);
  }

  /** As Rails casts it: any text but a few words is true, `False` and `no` included. Undefined if empty. */
  flag(name: string): boolean | undefined {
    const value = this.text(name);
    return value ? !FALSE_WORDS.has(value) : undefined;
  }
}

function asText(name: string, value: unknown): string {
  if (typeof value === 'boolean' || (Number.isSafeInteger(value) && Number(value) >= 0)) return String(value);
  if (typeof value !== 'string') throw new Refusal(400, `The parameter ${name} must be a string`);
  if (value.includes('\0')) throw new Refusal(400, `The parameter ${name} contains a null byte`);
  return value;
}
