import * as v from 'valibot';
import { segment } from '../http.ts';
import type { PostApi } from '../service.ts';
import { type Finder, findStatus } from './find-account.ts';

const EXCERPT_LENGTH = 280;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }));

function characterOf(entity: string, name: string): string {
  const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? entity);
}

/** Good enough to know a post by. It is shown as text, so a tag that slips through does no harm. */
function excerptOf(html: string): string {
  const text = html
    .slice(0, 20 * EXCERPT_LENGTH)
    .replace(/<(?:br|\/p)\b[^<>]*>/g, ' ')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(#\d+|#x[\da-f]+|\w+);/gi, characterOf)
    .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ');
  const characters = Array.from(text.trim());
  return characters.slice(0, EXCERPT_LENGTH).join('') + (characters.length > EXCERPT_LENGTH ? '…' : '');
}

/** https://docs.joinmastodon.org/methods/statuses/ */
export function posts(finder: Finder): PostApi {
  return {
    async find(address) {
      const status = await findStatus(finder, address);
      if (!status?.id) return null;
      const { id, handle } = status.account;
      // Behind a content warning, the warning is all that is shown.
      const excerpt = excerptOf(status.spoiler_text || status.content);
      return { id: status.id, author: { id, handle }, excerpt, isMuted: status.muted || undefined };
    },
    async setMuted(postId, isMuted) {
      const path = `/api/v1/statuses/${segment(postId)}/${isMuted ? 'mute' : 'unmute'}`;
      return (await finder.http({ method: 'POST', path, schema: v.object({ muted: v.boolean() }) })).data.muted;
    },
  };
}
