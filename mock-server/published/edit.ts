import { guardOrigin } from '../control/guard.ts';
import { type Call, type Reply, redirect } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import { isEditable, withInventedRow, withoutRow } from './rows.ts';

/** Carries out a press on the page of lists: `list`, and either `add` or `remove` with a domain. */
export function editList(call: Call): Reply {
  guardOrigin(call, 'this form');
  const { body } = call;
  const { lists } = call.mock.world;
  const name = body.text('list') ?? '';
  const list = lists.get(name);
  if (!list) throw new Refusal(404, 'No such list');
  if (!isEditable(list.text)) throw new Refusal(422, 'Only a short list in Mastodon’s CSV can be changed here');
  const domain = body.filled('remove');
  if (body.has('add') === (domain !== undefined)) throw new Refusal(400, 'Send either add, or remove with a domain');
  const allTexts = [...lists.values()].map(({ text }) => text);
  list.text = domain ? withoutRow(list.text, domain) : withInventedRow(list.text, allTexts);
  return redirect(`/lists#${name}`, 303);
}
