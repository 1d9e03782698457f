import express, { type Express, type NextFunction, type Request, type Response } from 'express';
import { appnetRoutes, appnetWrongMethods } from './appnet/routes.ts';
import { controlRoutes } from './control/routes.ts';
import { admit } from './http/admit.ts';
import { answer, refusalFor, unknownRoute } from './http/answer.ts';
import { type Call, newCall, type Route } from './http/call.ts';
import { mastodonRoutes } from './mastodon/routes/index.ts';
import type { Mock } from './mock.ts';
import { pageRoutes } from './pages/routes.ts';
import { publishedListRoutes } from './published/routes.ts';

/** The routes that the OpenAPI description covers: all but the web pages. */
export const apiRoutes: Route[] = [...mastodonRoutes, ...appnetRoutes, ...publishedListRoutes, ...controlRoutes];

type CallResponse = Response<unknown, { call: Call }>;

export function createApp(mock: Mock): Express {
  const app = express();
  app.disable('x-powered-by');
  app.enable('case sensitive routing');

  app.use(async (request: Request, response: CallResponse, next: NextFunction) => {
    const call = newCall(mock, request, response);
    response.locals.call = call;
    if (await admit(call)) next();
  });

  for (const route of [...apiRoutes, ...appnetWrongMethods, ...pageRoutes]) {
    app[route.method](route.path, async (request: Request, response: CallResponse, next: NextFunction) => {
      const { call } = response.locals;
      if (call.site.kind !== 'home' && !route.onEverySite) return next();
      call.segments = request.params as Record<string, string>;
      mock.world.mastodon.endExpiredMutes(mock.now());
      answer(call, await route.handle(call));
    });
  }

  app.use((_request: Request, { locals: { call } }: CallResponse) => answer(call, unknownRoute(call)));
  app.use((error: unknown, _request: Request, { locals: { call } }: CallResponse, _next: NextFunction) =>
    answer(call, refusalFor(call, error)),
  );
  return app;
}
