import { refusalFor, statusText, unknownRoute } from '../http/answer.ts';
import { type Call, type Reply, removeHeaders } from '../http/call.ts';
import { Refusal } from '../http/refusal.ts';
import { showUsage } from '../http/throttle.ts';
import { errorPage } from '../pages/layout.ts';

/** What the request's fault answers in place of the route; undefined if the route is to run. */
export function faultReply(call: Call): Reply | undefined {
  const { fault } = call;
  switch (fault?.type) {
    case 'status': {
      const limited = fault.status === 429;
      const limit = call.service === 'appnet' ? 20 : 300;
      if (limited) showUsage(call, { limit, remaining: -1, resetAt: call.mock.now() + fault.resetMs });
      const { json } = refusalFor(
        call,
        new Refusal(fault.status, limited ? 'Too many requests' : statusText(fault.status)),
      );
      return { status: fault.status, headers: fault.headers, json: fault.body === undefined ? json : fault.body };
    }
    case 'html':
      if (!fault.cors) removeHeaders(call, 'access-control-');
      return {
        status: fault.status,
        html: errorPage(`${fault.status} ${statusText(fault.status)}`, 'Something went wrong at our end.'),
      };
    case 'missing':
      return unknownRoute(call);
    case 'drop-before':
      // Never sent: answering drops the connection.
      return {};
    default:
      return undefined;
  }
}
