import { type Connection, canRead } from '../../../lib/blocks/connection.ts';
import { KINDS, type Kind } from '../../../lib/blocks/model.ts';
import { KIND_VIEWS } from './index.ts';

export const MODERATION_KINDS = KINDS.filter((kind) => KIND_VIEWS[kind].group === 'navModeration');

export function isForModerators(kind: Kind): boolean {
  return MODERATION_KINDS.includes(kind);
}

export function hasModeration({ offers }: Connection): boolean {
  return MODERATION_KINDS.some((kind) => canRead(offers[kind]));
}

/** The first moderation list that the role does not rule out, and the sign-in did not ask for. */
export function unaskedModeration({ offers }: Connection): Kind | undefined {
  return MODERATION_KINDS.find((kind) => offers[kind] === 'noScope');
}
