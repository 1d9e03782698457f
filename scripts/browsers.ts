import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { LaunchOptions } from 'puppeteer-core';
import { findProgram, IS_ROOT_USER, SetupError } from './programs.ts';

function onMac(...apps: string[]): string[] {
  const folders = ['/Applications', join(homedir(), 'Applications')];
  return apps.flatMap((app) => folders.map((folder) => join(folder, `${app}.app/Contents/MacOS`, app)));
}

function onWindows(...paths: string[]): string[] {
  const folders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
  return paths.flatMap((path) => folders.map((folder) => join(folder, path)));
}

/** A setting that names no program is an error, not a reason to use another browser. */
function findBrowser(settings: string[], usual: string[]): string | undefined {
  const setting = settings.find((name) => process.env[name]);
  if (!setting) return findProgram(...usual);
  const value = process.env[setting] ?? '';
  const path = findProgram(value, resolve(value));
  if (!path) throw new SetupError(`${setting} is set to ${value}, which is not a program that can be run.`);
  return path;
}

export function findChromium(): string | undefined {
  return findBrowser(
    ['PALISADE_CHROMIUM', 'CHROME_PATH', 'CHROME_BIN'],
    [
      ...['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser', 'microsoft-edge'],
      ...['/usr/bin/chromium', '/opt/google/chrome/chrome', '/snap/bin/chromium'],
      ...onMac('Chromium', 'Google Chrome', 'Microsoft Edge'),
      ...onWindows('Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'),
    ],
  );
}

export function findFirefox(): string | undefined {
  return findBrowser(
    ['PALISADE_FIREFOX'],
    [
      'firefox-esr',
      'firefox',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox/firefox.exe'),
    ],
  );
}

/** What Chromium needs in order to accept an unpacked extension from puppeteer. */
export function chromiumOptions(executablePath: string, args: string[] = []): LaunchOptions {
  // Chromium refuses to start as root with its sandbox on.
  return { executablePath, pipe: true, enableExtensions: true, args: IS_ROOT_USER ? ['--no-sandbox', ...args] : args };
}
