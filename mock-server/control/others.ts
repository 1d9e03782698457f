import * as v from 'valibot';
import { Refusal } from '../http/refusal.ts';
import { blockAccount } from '../mastodon/blocking.ts';
import { deletePost } from '../mastodon/posts/deleting.ts';
import type { Mock } from '../mock.ts';
import { account } from '../scenario/references.ts';
import { InputError } from '../validate.ts';

// What people on any server can do to the user, for which a client has no token.

export const blockSchema = v.strictObject({ by: v.string(), target: v.string() });

export function blockAs(mock: Mock, input: v.InferOutput<typeof blockSchema>): void {
  const db = mock.world.mastodon;
  const by = account(db, 'by', input.by);
  const target = account(db, 'target', input.target);
  if (by === target) throw new InputError('target: an account cannot block itself');
  blockAccount(mock, by, target);
}

export function deleteAsAuthor({ world: { mastodon: db } }: Mock, id: string): void {
  const post = db.posts.get(id);
  if (!post) throw new Refusal(404, 'No such post');
  deletePost(db, post);
}
