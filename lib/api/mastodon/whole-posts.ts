import * as v from 'valibot';
import type { Profile, WholePost } from '../../blocks/evidence.ts';
import { handleFromServer } from '../../blocks/handle.ts';
import { Id, lenient, type Schema, Text } from '../schemas.ts';
import { successorSchema } from './accounts.ts';

// Only what names a post or an account must be there. An odd value elsewhere must not cost the evidence.

const Address = lenient(v.string());
/** A backup takes no time before 1970. */
export const Timestamp = lenient(v.pipe(v.string(), v.transform(Date.parse), v.number(), v.minValue(0)));

function listOf<Item>(item: Schema<Item>): Schema<Item[]> {
  return v.pipe(
    v.fallback(v.array(lenient(item)), []),
    v.transform((items) => items.filter((one) => one !== undefined)),
  );
}

export function profileSchema(localDomain: string): Schema<Profile> {
  return v.pipe(
    v.object({
      id: Id,
      acct: v.pipe(v.string(), v.nonEmpty()),
      display_name: Text,
      note: Text,
      url: Address,
      avatar: Address,
      created_at: Timestamp,
      moved: successorSchema(localDomain),
    }),
    v.transform(({ id, acct, display_name, note, url, avatar, created_at, moved }) => ({
      id,
      handle: handleFromServer(acct, localDomain),
      displayName: display_name,
      bio: note,
      url,
      avatarUrl: avatar,
      createdAt: created_at,
      movedTo: moved,
    })),
  );
}

const Quoted = v.pipe(
  v.object({ id: lenient(Id), url: Address, account: v.object({ id: Id }) }),
  v.transform(({ id, url, account }) => ({ id, url, accountId: account.id })),
);

/** https://docs.joinmastodon.org/entities/Status/ */
export function wholePostSchema(localDomain: string): Schema<WholePost> {
  return v.pipe(
    v.object({
      id: Id,
      account: profileSchema(localDomain),
      url: Address,
      uri: Address,
      created_at: Timestamp,
      edited_at: Timestamp,
      visibility: Text,
      spoiler_text: Text,
      content: Text,
      media_attachments: listOf(v.object({ type: Text, url: Address, remote_url: Address, description: Text })),
      poll: lenient(v.object({ options: listOf(v.object({ title: v.string() })) })),
      mentions: listOf(v.object({ id: Id, acct: v.string() })),
      in_reply_to_id: lenient(Id),
      in_reply_to_account_id: lenient(Id),
      quote: lenient(v.object({ quoted_status: Quoted })),
    }),
    v.transform(({ id, url, uri, visibility, in_reply_to_id: parentId, quote, ...status }) => ({
      id,
      author: status.account,
      url,
      uri,
      createdAt: status.created_at,
      editedAt: status.edited_at,
      visibility,
      warning: status.spoiler_text,
      html: status.content,
      media: status.media_attachments.map(({ remote_url: remoteUrl, ...file }) => ({ ...file, remoteUrl })),
      pollOptions: status.poll?.options.map(({ title }) => title) ?? [],
      mentions: status.mentions.map((one) => ({ id: one.id, handle: handleFromServer(one.acct, localDomain) })),
      replyTo: parentId ? { id: parentId, accountId: status.in_reply_to_account_id } : undefined,
      quotes: quote?.quoted_status,
    })),
  );
}
