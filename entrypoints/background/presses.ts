import { valueAt } from '../../lib/blocks/json.ts';
import { browser, type Runtime } from '../../lib/browser.ts';
import type { Reply } from '../../lib/messages.ts';
import { isOwnPage } from '../../lib/ui/own-pages.ts';
import { PRESS_PREFIX } from '../../lib/ui/press.ts';
import type { Background } from './background.ts';
import { route, routeFromScreen } from './router.ts';

/** A press comes twice, as a message and as a change of storage, and is carried out for whichever is first. */
const replies = new Map<string, Promise<Reply>>();

async function carryOut(starting: Promise<Background>, key: string, command: unknown): Promise<Reply> {
  const replying = replies.get(key) ?? routeFromScreen(starting, command);
  replies.set(key, replying);
  const reply = await replying;
  browser.storage.session.remove(key).catch(console.error);
  return reply;
}

/** Answers any command, be it a press or not. */
export function answerCommand(
  starting: Promise<Background>,
  message: unknown,
  sender: Runtime.MessageSender,
): Promise<Reply> {
  const key = valueAt(message, 'key');
  const isPress = typeof key === 'string' && key.startsWith(PRESS_PREFIX) && isOwnPage(sender);
  return isPress ? carryOut(starting, key, message) : route(starting, message, sender);
}

/** Carries out the presses among these items of session storage, in the order in which they were made. */
export async function carryOutPresses(starting: Promise<Background>, items: Record<string, unknown>): Promise<void> {
  const keys = Object.keys(items).filter((key) => key.startsWith(PRESS_PREFIX) && items[key]);
  await Promise.all(keys.sort().map((key) => carryOut(starting, key, items[key])));
}
