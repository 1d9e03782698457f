import * as v from 'valibot';

export type Schema<Data> = v.GenericSchema<unknown, Data>;

/** Ids come from servers and end up in paths, so they are checked where they arrive. */
export const Id = v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/));
export const Text = v.fallback(v.string(), '');
/** Mastodon's admin API writes its numbers as strings. */
export const Digits = v.pipe(v.string(), v.digits(), v.transform(Number));
/** A list whose rows are read one by one, so that an odd one spoils no other. */
export const Rows = v.array(v.unknown());

/** What `schema` reads, beside all that came. */
export function withBody<Data>(schema: Schema<Data>): Schema<{ value: Data; body: unknown }> {
  return v.pipe(
    v.unknown(),
    v.transform((body) => ({ value: body, body })),
    v.object({ value: schema, body: v.unknown() }),
  );
}

/** A value that is left out if it cannot be read. */
export function lenient<Data>(schema: Schema<Data>): Schema<Data | undefined> {
  return v.fallback(v.optional(schema), undefined);
}
