import { browser } from './browser.ts';
import type { PageCommands } from './inpage/protocol.ts';

type Commands = PageCommands;

/** Sends one command to the background, and throws if it was refused. */
export async function send<Type extends keyof Commands>(
  type: Type,
  ...[payload]: Parameters<Commands[Type]>
): Promise<ReturnType<Commands[Type]>> {
  const reply = (await browser.runtime.sendMessage({ type, payload })) as
    | { ok: true; value: ReturnType<Commands[Type]> }
    | { ok: false; problem: { code: string } };
  if (!reply.ok) throw new Error(reply.problem.code);
  return reply.value;
}
