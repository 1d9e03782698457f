import { appnetCharges } from '../appnet/limits.ts';
import { faultReply } from '../control/fault-replies.ts';
import { takeFault } from '../control/faults.ts';
import { guardControl } from '../control/guard.ts';
import { mastodonCharges } from '../mastodon/limits.ts';
import { MAX_LIST_BODY_BYTES } from '../published/schema.ts';
import { answer } from './answer.ts';
import { hasBody, readBody } from './body.ts';
import type { Call } from './call.ts';
import { applyCors, isPreflight } from './cors.ts';
import { parseForm } from './form.ts';
import { Params } from './params.ts';
import { throttle } from './throttle.ts';

const MAX_BODY_BYTES = 1024 * 1024;
const MAX_STATE_BYTES = 400 * 1024 * 1024;

/** Everything that comes before a route. Returns false if the request has been dealt with. */
export async function admit(call: Call): Promise<boolean> {
  const { mock } = call;
  mock.requests.watch(call);
  if (call.service === 'control') {
    guardControl(call);
    await readParams(call, controlBodyLimit(call));
    return true;
  }

  applyCors(call);
  if (isPreflight(call)) {
    await pause(mock.latencyMs);
    answer(call, {});
    return false;
  }

  call.fault = takeFault(mock.faults, call.method, call.path);
  // Read before any delay: a request that has arrived is carried out even if its client stops waiting.
  const unreadable = await readParams(call, MAX_BODY_BYTES).catch((error: unknown) => error);
  await pause(mock.latencyMs + (call.fault?.type === 'latency' ? call.fault.ms : 0));
  const substitute = faultReply(call);
  if (substitute) {
    answer(call, substitute);
    return false;
  }
  if (mock.limiter && call.service !== 'files') {
    throttle(call, call.service === 'appnet' ? appnetCharges(call) : mastodonCharges(call));
  }
  if (unreadable) throw unreadable;
  return true;
}

function controlBodyLimit({ path }: Call): number {
  if (path === '/__mock/state') return MAX_STATE_BYTES;
  return path.startsWith('/__mock/lists/') ? MAX_LIST_BODY_BYTES : MAX_BODY_BYTES;
}

async function readParams(call: Call, maxBytes: number): Promise<void> {
  call.query = new Params(parseForm(call.queryString));
  call.params = call.query;
  if (!hasBody(call.request)) return;
  call.body = new Params(await readBody(call.request, maxBytes));
  call.params = new Params({ ...call.body.fields, ...call.query.fields });
}

function pause(ms: number): Promise<void> | undefined {
  // An unreferenced timer lets the process end once the mock is closed.
  return ms > 0 ? new Promise((resolve) => setTimeout(resolve, ms).unref()) : undefined;
}
