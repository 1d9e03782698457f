// The rows of Mentions and of a pile-on.
import { all, click, dialogOf, one, textOf, waitForText } from './user.ts';

const nameOf = (row) => one('b', row).textContent;

export const senderNames = () => all('.sender').map(nameOf);
export const tickedNames = () =>
  all('.sender')
    .filter((row) => one('input', row).checked)
    .map(nameOf);
export const senderRow = (name) => all('.sender').find((row) => nameOf(row) === name);

/** What a row says of someone's ties and of what they sent. */
export const factsOf = (name) =>
  [one('.sender-chips', senderRow(name)), one('.sender-facts > span', senderRow(name))].map((part) => textOf(part));

export const mentionsRead = () => waitForText(/Read (all|your|[\d,]+) .*?notification/);

/** Presses a response's button, and then `action` in its dialog. */
export async function respond(button, action) {
  await click(button, { role: 'button' });
  await click(action, { within: await dialogOf() });
}
