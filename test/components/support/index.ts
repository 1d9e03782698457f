export { send } from '../../../lib/messages.ts';
export { DIALECTS, numbered, scenarioWith, startServer } from '../../support/server.ts';
export { connect, db, holdRequests, idle, passTime, serve, serveDemo, server, stored } from './background.ts';
export { chrome } from './browser.ts';
export { inspect, inspectWidths } from './inspect.ts';
export * from './manager.ts';
export { demoPage, followTab, openManager, popupOn, popupOver, start } from './screens.tsx';
export * from './senders.ts';
export * from './user.ts';
