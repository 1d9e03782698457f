import * as v from 'valibot';
import { Refusal } from '../http/refusal.ts';
import type { Mock } from '../mock.ts';
import { listName, listText } from '../published/schema.ts';
import { publishedList } from '../state/published-lists.ts';
import { validate, wholeNumber } from '../validate.ts';

type Segments = Record<string, string>;

export const listSchema = v.strictObject({ text: listText, status: v.optional(wholeNumber(200, 599)) });
const pathSchema = v.strictObject({ name: listName });

export function putList({ world }: Mock, { text, status }: v.InferOutput<typeof listSchema>, segments: Segments): void {
  world.lists.set(validate(pathSchema, segments).name, publishedList(text, status));
}

export function deleteList({ world }: Mock, _input: unknown, { name = '' }: Segments): void {
  if (!world.lists.delete(name)) throw new Refusal(404, 'No such list');
}
