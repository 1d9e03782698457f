import * as v from 'valibot';
import { Failure, problemOf } from '../../lib/blocks/problem.ts';
import { browser, type Runtime } from '../../lib/browser.ts';
import type { Commands, Payload, Reply } from '../../lib/messages.ts';
import { isOwnPage } from '../../lib/ui/own-pages.ts';
import type { Background } from './background.ts';
import { PAYLOADS } from './command-schemas.ts';
import { type Handlers, PAGE_HANDLERS, SCREEN_HANDLERS } from './handlers.ts';

const Envelope = v.object({ type: v.string(), payload: v.optional(v.unknown()) });

function dispatch<Types extends keyof Commands, From>(
  handlers: Handlers<Types, From>,
  background: Background,
  message: unknown,
  from: From,
): Promise<unknown> {
  if (!v.is(Envelope, message) || !Object.hasOwn(handlers, message.type))
    throw new Failure('badMessage', { detail: 'type' });
  const type = message.type as Types;
  const payload = v.safeParse(PAYLOADS[type], message.payload, { abortEarly: true });
  if (!payload.success) throw new Failure('badMessage', { detail: v.getDotPath(payload.issues[0]) ?? 'payload' });
  return handlers[type](background, payload.output as Payload<Types>, from);
}

/** The sender decides which set of commands exists: a content script cannot even name a screen's. */
function answer(background: Background, message: unknown, sender: Runtime.MessageSender): Promise<unknown> {
  if (isOwnPage(sender)) return dispatch(SCREEN_HANDLERS, background, message, undefined);
  const { id, url = '', tab, frameId } = sender;
  if (id === browser.runtime.id && tab?.id !== undefined && frameId === 0 && URL.canParse(url)) {
    const from = {
      tabId: tab.id,
      senderUrl: url,
      pageUrl: tab.url,
      origin: new URL(url).origin,
      isPrivate: tab.incognito,
      canToast: true,
    };
    return dispatch(PAGE_HANDLERS, background, message, from);
  }
  throw new Failure('badMessage', { detail: 'sender' });
}

/** Always answers, with a value or a problem. */
async function replyWith(
  starting: Promise<Background>,
  work: (background: Background) => Promise<unknown>,
): Promise<Reply> {
  try {
    return { ok: true, value: await work(await starting) };
  } catch (error) {
    return { ok: false, problem: problemOf(error) };
  }
}

export function route(starting: Promise<Background>, message: unknown, sender: Runtime.MessageSender): Promise<Reply> {
  return replyWith(starting, (background) => answer(background, message, sender));
}

export function routeFromScreen(starting: Promise<Background>, message: unknown): Promise<Reply> {
  return replyWith(starting, (background) => dispatch(SCREEN_HANDLERS, background, message, undefined));
}
