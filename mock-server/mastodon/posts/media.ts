import type { Call } from '../../http/call.ts';
import type { Post } from '../../state/records.ts';
import type { Entity } from '../entities.ts';

/** A post has at most four attachments, so one more digit tells them apart. */
function attachmentId(post: Post, index: number): string {
  return `${post.id}${index}`;
}

/** Where a server has its own copy of an attachment. */
export function copyPath(post: Post, index: number, size: 'original' | 'small'): string {
  return `/media_proxy/${attachmentId(post, index)}/${size}`;
}

/** A remote file's `url` is the home server's copy, and only `remote_url` says where it came from. */
export function mediaEntities({ origin }: Call, post: Post): Entity[] {
  const isRemote = post.author.domain !== null;
  return post.media.map(({ type, url, description }, index) => ({
    id: attachmentId(post, index),
    type,
    url: isRemote ? origin + copyPath(post, index, 'original') : url,
    preview_url: type === 'audio' ? null : origin + copyPath(post, index, 'small'),
    remote_url: isRemote ? url : null,
    preview_remote_url: null,
    text_url: null,
    meta: null,
    description,
    blurhash: null,
  }));
}
