import { expect, test } from 'vitest';
import { showsList } from '../../../lib/page/shows-list.ts';

const shown = (textContent, contentType = 'text/plain') => showsList({ contentType, body: { textContent } });

test.each([
  'a.example\nb.example',
  '#domain,#severity\r\na.example,suspend\r\nb.example,silence',
  '# Blocked\n- a.example (spam)\n- b.example: hate',
  '| a.example | spam |\n| b.example | hate |',
  '[{"domain":"a.example"},{"domain":"b***.example"}]',
  'ann@a.example\n@bob@b.example',
  '0.0.0.0 a.example\n||b.example^',
  '{"@context":["https://fires.fedimod.org/context/fires.jsonld"],"type":"Dataset"}',
])('%j may be a list', (text) => expect(shown(text)).toBe(true));

test.each([
  'User-agent: *\nSitemap: https://a.example/map.xml\nSitemap: https://b.example/map.xml',
  'a.example is a site that I like.\nb.example is another.',
  '{"url":"https://a.example/","version":"1.2.3","other":"4.5"}',
  'a.example',
  '',
])('%j is none', (text) => expect(shown(text)).toBe(false));

test('a web page is none, whatever it says', () => expect(shown('a.example\nb.example', 'text/html')).toBe(false));
