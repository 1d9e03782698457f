// `npm start [-- --port N]`: the mock with its demo, and a browser with the extension loaded.
import { parseArgs } from 'node:util';
import type { Browser } from 'puppeteer-core';
import { startMockServer } from '../mock-server/index.ts';
import { findChromium } from './browsers.ts';
import { launchDemoBrowser, showDemo } from './demo-browser.ts';
import { buildDir, buildExtension, runScript, SetupError } from './programs.ts';

function readPort(): number {
  try {
    const { port } = parseArgs({ options: { port: { type: 'string', default: '4545' } } }).values;
    if (/^\d+$/.test(port) && Number(port) <= 65_535) return Number(port);
    throw new Error(`The port must be a number from 0 to 65535, not "${port}".`);
  } catch (error) {
    throw new SetupError(`${(error as Error).message}\nUsage: npm start -- [--port N]`);
  }
}

async function startDemoServer(port: number): ReturnType<typeof startMockServer> {
  try {
    return await startMockServer({ port, dialect: 'current', scenario: 'demo' });
  } catch (error) {
    const { code, cause } = error as NodeJS.ErrnoException;
    if ((code ?? (cause as NodeJS.ErrnoException | undefined)?.code) !== 'EADDRINUSE') throw error;
    throw new SetupError(
      `Port ${port} is in use. Stop the program that has it, or run: npm start -- --port ${port + 1}`,
    );
  }
}

function hasDisplay(): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function explainLoadingByHand(why: string, mockUrl: string): void {
  buildExtension('firefox');
  console.log(`
${why} To load the extension yourself:
  Chrome, Edge  Open chrome://extensions, turn on Developer mode, choose "Load unpacked" and pick
                ${buildDir('chrome')}
  Firefox       Open about:debugging#/runtime/this-firefox, choose "Load Temporary Add-on" and pick
                ${buildDir('firefox')}/manifest.json
Then open ${mockUrl} and follow its steps. Ctrl-C stops the mock.`);
}

async function main(): Promise<void> {
  const mock = await startDemoServer(readPort());
  let launching: Promise<Browser> | undefined;
  let isStopping = false;
  const closeBrowser = async (): Promise<void> => launching?.then((browser) => browser.close()).catch(() => undefined);
  const stop = async (): Promise<void> => {
    if (isStopping) return;
    isStopping = true;
    await Promise.all([closeBrowser(), mock.close()]);
    process.exit(0);
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);

  console.log('Building the extension…');
  buildExtension('chrome');
  console.log(`The demo server is at ${mock.url}`);
  if (!hasDisplay()) return explainLoadingByHand('There is no display, so no browser was opened.', mock.url);
  const chromium = findChromium();
  if (!chromium)
    return explainLoadingByHand('No Chromium, Chrome or Edge was found (PALISADE_CHROMIUM can name one).', mock.url);

  try {
    launching = launchDemoBrowser(chromium);
    const browser = await launching;
    await showDemo(browser, mock.url);
    browser.once('disconnected', stop);
    console.log('Palisade is loaded in a browser with a temporary profile. Close it, or press Ctrl-C, to stop.');
  } catch (error) {
    if (isStopping) return;
    await closeBrowser();
    explainLoadingByHand(`${chromium} did not open the demo: ${(error as Error).message}\n`, mock.url);
  }
}

await runScript(main);
