import type { Appnet, AppnetUser } from '../state/appnet.ts';
import { eachRow, found, unused } from './places.ts';
import type { CheckedScenario } from './schema.ts';

export function loadAppnet(db: Appnet, layer: CheckedScenario['appnet']): void {
  const user = (field: string, username: string): AppnetUser => found(field, username, db.named(username));
  eachRow('appnet.users', layer.users, (row) => {
    unused('id', db.users.get(row.id));
    unused('username', db.named(row.username));
    db.addUser({ ...row });
  });
  eachRow('appnet.tokens', layer.tokens, (row) => {
    unused('token', db.tokens.get(row.token));
    db.tokens.set(row.token, { ...row, user: row.user ? user('user', row.user) : null });
  });
  eachRow('appnet.posts', layer.posts, (row) => {
    unused('id', db.posts.get(row.id));
    db.posts.set(row.id, { ...row, author: user('author', row.author) });
  });
  eachRow('appnet.follows', layer.follows, ({ from, to }) => db.follows.add(user('from', from), user('to', to)));
  eachRow('appnet.blocks', layer.blocks, ({ by, target }) => db.blocks.add(user('by', by), user('target', target)));
}
