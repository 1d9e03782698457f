// Each stand-in is the mock, with the answers in which that program's source differs laid over it.
import { on, refusal, webPage } from '../api/network.ts';
import { Rig, type Setting } from './support.ts';

const INSTANCES = {
  akkoma: { version: '2.7.2 (compatible; Akkoma 3.13.2)' },
  pleroma: { version: '2.7.2 (compatible; Pleroma 2.7.0)' },
  friendica: { version: '2.8.0 (compatible; Friendica 2024.08)' },
  sharkey: { version: '3.0.0 (compatible; Sharkey 2025.4.4; like Akkoma)' },
  hollo: { version: '0.9.13', source_url: 'https://github.com/fedify-dev/hollo' },
  pixelfed: { version: '3.5.3 (compatible; Pixelfed 0.12.4)' },
  'mastodon-4.1': { version: '4.1.25' },
  'mastodon-4.2': { version: '4.2.8' },
};
type Program = keyof typeof INSTANCES;

export async function standIn(program: Program, setting: Setting = {}, more = () => {}) {
  const rig = await Rig.start(setting);
  on('GET /api/v2/instance', program === 'akkoma' ? refusal(404) : { domain: 'home.example', ...INSTANCES[program] });
  on('GET /api/v1/instance', { uri: 'https://home.example', ...INSTANCES[program] });
  on('GET /api/v1/domain_blocks/preview', refusal(404));
  if (!program.startsWith('mastodon')) on('ALL /api/v1/admin/*', webPage(200));
  if (program === 'sharkey') for (const list of ['blocking', 'mute']) on(`POST /api/${list}/list`, []);
  more();
  await rig.connect();
  return rig;
}
