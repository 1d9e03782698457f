import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const ajv = addFormats(new Ajv2020({ strict: false }));
let described: ReturnType<typeof fetchDescription> | undefined;

async function fetchDescription(url: string) {
  const description = await (await fetch(`${url}/openapi.json`)).json();
  await fetch(`${url}/__mock/log`, { method: 'DELETE' });
  ajv.addSchema(description, 'api');
  return description;
}

/** Throws if a described route answered with a status, a media type or a body that the served description lacks. */
export async function checkAgainstOpenApi(url: string, method: string, path: string, answer) {
  described ??= fetchDescription(url);
  const { paths } = await described;
  const { pathname } = new URL(path, url);
  const verb = method.toLowerCase();
  const template = [pathname, ...Object.keys(paths)].find(
    (candidate) => paths[candidate]?.[verb] && new RegExp(`^${candidate.replace(/\{\w+\}/g, '[^/]+')}$`).test(pathname),
  );
  if (!template) return;

  const name = `${method} ${template} answered ${answer.status}`;
  const response = paths[template][verb].responses[answer.status];
  if (!response) throw new Error(`${name}, which is not described`);
  if (!response.content && answer.text === '') return;
  const mediaType = answer.headers['content-type']?.split(';')[0];
  if (!response.content?.[mediaType]) throw new Error(`${name} with ${mediaType}, which is not described`);
  const pointer = ['paths', template, verb, 'responses', String(answer.status), 'content', mediaType, 'schema']
    .map((part) => encodeURIComponent(part.replaceAll('/', '~1')))
    .join('/');
  if (!ajv.validate(`api#/${pointer}`, answer.body ?? answer.text)) throw new Error(`${name}: ${ajv.errorsText()}`);
}
