import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { readPage } from '../lib/page/detect.ts';
import { showsList } from '../lib/page/shows-list.ts';

export default defineUnlistedScript({
  // Makes the reading the script's last value, which is what `scripting.executeScript` returns.
  globalName: 'palisadeReading',
  main: () => ({ ...readPage(document, location.href), showsList: showsList(document) }),
});
