import type { BlockFields, Kind } from '../blocks/model.ts';
import { endsFollows, type Question } from '../blocks/question.ts';
import { KIND_RULES, namesAccount } from './index.ts';

interface Write {
  kind: Kind;
  target: string;
  fields?: BlockFields;
  remoteId?: string;
}

/** What could be done in place of a block that would end follows, and would end none. */
export function milderThan(
  { kind, target, remoteId, author, also }: Write & { author?: string; also?: Pick<Write, 'kind' | 'fields'> },
  { loss }: Question,
): Write | undefined {
  if (!endsFollows(loss)) return undefined;
  if (also) return { ...also, target };
  const { milder } = KIND_RULES[kind];
  if (!milder) return undefined;
  if (namesAccount(kind)) return { kind: milder, target, remoteId };
  return author ? { kind: milder, target: author } : undefined;
}
