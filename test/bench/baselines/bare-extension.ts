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

/** A button that messages its background, which sends the write and nothing else. Opening the popup wakes the worker. */
export function writeBareBlocker(folder, server) {
  const popup = `
    chrome.runtime.sendMessage({});
    const button = document.body.appendChild(document.createElement('button'));
    button.textContent = 'Block bare.example';
    button.onclick = async () => (button.textContent = await chrome.runtime.sendMessage({ domain: 'bare.example' }));`;
  const worker = `
    chrome.runtime.onMessage.addListener(({ domain }, _sender, reply) => {
      if (!domain) return reply();
      const headers = { Authorization: 'Bearer user-token', 'Content-Type': 'application/json' };
      fetch(${JSON.stringify(`${server}/api/v1/domain_blocks`)}, { method: 'POST', headers, body: JSON.stringify({ domain }) })
        .then(({ ok }) => reply(ok ? 'Blocked ' + domain : 'Failed'));
      return true;
    });`;
  return writeExtension(folder, 'Bare', { popup, worker });
}
