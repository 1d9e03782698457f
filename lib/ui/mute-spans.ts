import { canMuteFor } from '../api/abilities.ts';
import type { Connection } from '../blocks/connection.ts';
import type { BlockFields } from '../blocks/model.ts';
import { HOUR } from '../blocks/time.ts';

/** In hours. 0 is for good. */
const MUTE_SPANS = ['0', '1', '24', '168', '720'] as const;
export type MuteSpan = (typeof MUTE_SPANS)[number];

/** The spans that every one of these servers can keep. */
export function spansOn(connections: Connection[]): MuteSpan[] {
  return MUTE_SPANS.filter((span) => connections.every((one) => canMuteFor(one, Number(span) * HOUR)));
}

export function endOfSpan(span: MuteSpan): number {
  return Number(span) && Date.now() + Number(span) * HOUR;
}

/** A form's fields. With a `span`, their end is only for showing, since a span counts from when they are sent. */
export type ChosenFields = BlockFields & { span?: MuteSpan };

export function fieldsFromNow({ span, ...fields }: ChosenFields): BlockFields {
  return span ? { ...fields, endsAt: endOfSpan(span) } : fields;
}
