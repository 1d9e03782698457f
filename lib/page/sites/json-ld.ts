import { all, closest, text } from '../dom.ts';
import { field, parseJson } from '../head.ts';

/** For all of a page's JSON-LD together. */
const MAX_LENGTH = 1_000_000;
const MAX_LINKS = 50;
/** Their `author` is not the page's. */
const RESPONSES = /(?:Comment|Answer|Review)$/;

function list(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

function topLevelNodes(document: Document, excluded: string): unknown[] {
  let budget = MAX_LENGTH;
  const roots = all(document, 'script[type="application/ld+json"]').flatMap((script) => {
    const source = text(script);
    if (source.length > budget || closest(script, excluded)) return [];
    budget -= source.length;
    return list(parseJson(source, MAX_LENGTH));
  });
  const nodes = roots.flatMap((root) => [root, ...list(field(root, '@graph'))]);
  return nodes.flatMap((node) => [node, field(node, 'mainEntity')]);
}

function isResponse(node: unknown): boolean {
  return list(field(node, '@type')).some((type) => typeof type === 'string' && RESPONSES.test(type));
}

/** For each author that the page's JSON-LD gives, the addresses given for them. Publishers are left out. */
export function jsonLdAuthors(document: Document, excluded: string): string[][] {
  const nodes = topLevelNodes(document, excluded);
  const byId = new Map(nodes.map((node) => [field(node, '@id'), node]));
  byId.delete(undefined);
  const authors = nodes
    .filter((node) => !isResponse(node))
    .flatMap((node) => list(field(node, 'author')))
    .map((author) => byId.get(typeof author === 'string' ? author : field(author, '@id')) ?? author);
  return [...new Set(authors)].map((author) =>
    [author, field(author, 'url'), ...list(field(author, 'sameAs')).slice(0, MAX_LINKS)].filter(
      (address) => typeof address === 'string',
    ),
  );
}
