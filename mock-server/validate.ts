import * as v from 'valibot';

/** A mistake in something a developer supplied: an option, a scenario or a control request. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Checks `input`, or throws an error that names the place of the first mistake, such as `tokens[2].scopes`. */
export function validate<Schema extends v.GenericSchema>(schema: Schema, input: unknown): v.InferOutput<Schema> {
  if (Array.isArray(input)) throw new InputError('expected an object, not an array');
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = (issue.path ?? [])
    .map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
  throw new InputError(place ? `${place}: ${describe(issue)}` : describe(issue));
}

function describe(issue: v.BaseIssue<unknown>): string {
  if (issue.type !== 'strict_object' || issue.expected === 'Object') return issue.message.slice(0, 300);
  return issue.expected === 'never' ? 'unknown field' : 'missing';
}

export function wholeNumber(min: number, max: number): v.GenericSchema<number> {
  const message = `expected a whole number from ${min} to ${max}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message));
}
