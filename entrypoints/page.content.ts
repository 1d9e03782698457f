import { defineContentScript } from 'wxt/utils/define-content-script';
import { startOnce } from '../lib/inpage/script.ts';

export default defineContentScript({
  // With no `matches`, the manifest gains no host: the background injects the script, or registers it for a site.
  registration: 'runtime',
  noScriptStartedPostMessage: true,
  // WXT's context would end this copy whenever the script is injected again, and its toast with it.
  main: () => startOnce(),
});
