import * as v from 'valibot';

/** One more than the 20 MiB that Palisade takes, so that its refusal can be tested. */
const MAX_MIB = 21;
const MAX_BYTES = MAX_MIB * 1024 * 1024;

/** JSON spends at most six bytes on one. */
export const MAX_LIST_BODY_BYTES = 6 * MAX_BYTES + 1024;

export const listName = v.pipe(
  v.string(),
  v.regex(/^[\w-][\w.-]{0,89}\.\w{1,9}$/, 'expected a file name with an extension, such as community.csv'),
);

export const listText = v.pipe(
  v.string('expected a string'),
  v.check((text) => Buffer.byteLength(text) <= MAX_BYTES, `larger than ${MAX_MIB} MiB`),
);
