import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bundle } from '../rig.ts';

async function writeExtension(folder, name, scripts) {
  const manifest = {
    manifest_version: 3,
    name,
    version: '1',
    action: { default_popup: 'popup.html' },
    background: { service_worker: 'worker.js' },
  };
  await writeFile(join(folder, 'manifest.json'), JSON.stringify(manifest));
  await writeFile(join(folder, 'popup.html'), '<!doctype html><script type="module" src="popup.js"></script><body>');
  await writeFile(join(folder, 'popup.js'), scripts.popup);
  await writeFile(join(folder, 'worker.js'), scripts.worker);
}

/** Its empty worker keeps its process as warm as Palisade's. */
export async function writeOneLinePopup(folder) {
  await writeExtension(folder, 'One line', { popup: await bundle('baselines/one-line-popup.ts', 'popup'), worker: '' });
}

/** Runs in the worker. */
function sendInTurn() {
  chrome.runtime.onMessage.addListener(({ requests }, _sender, reply) => {
    const sendAll = async () => {
      for (const together of requests)
        await Promise.all(together.map(async ([url, init]) => (await fetch(url, init)).text()));
    };
    sendAll().then(() => reply(true));
    return true;
  });
}

/** Runs in the popup. */
function showButton() {
  const button = document.body.appendChild(document.createElement('button'));
  button.textContent = 'Block';
  button.onclick = async () => {
    await chrome.runtime.sendMessage({ requests: window.requests });
    button.textContent = 'Blocked';
  };
}

/** Its button has its worker make the groups of `requests` that its popup was given. It stores and checks nothing. */
export async function writeBareBlocker(folder) {
  await writeExtension(folder, 'Bare', { popup: `(${showButton})()`, worker: `(${sendInTurn})()` });
}
