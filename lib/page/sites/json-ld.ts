import { parseJson, valueAt } from '../../blocks/json.ts';
import { all, closest, text } from '../dom.ts';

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
    return list(parseJson(source));
  });
  const nodes = roots.flatMap((root) => [root, ...list(valueAt(root, '@graph'))]);
  return nodes.flatMap((node) => [node, valueAt(node, 'mainEntity')]);
}

function hasType(node: unknown, wanted: RegExp): boolean {
  return list(valueAt(node, '@type')).some((type) => typeof type === 'string' && wanted.test(type));
}

export function hasJsonLdType(document: Document, excluded: string, wanted: RegExp): boolean {
  return topLevelNodes(document, excluded).some((node) => hasType(node, wanted));
}

/** The name and addresses of each author that the page's JSON-LD gives. Publishers are left out. */
export function jsonLdAuthors(document: Document, excluded: string): { name: string; addresses: string[] }[] {
  const nodes = topLevelNodes(document, excluded);
  const byId = new Map(nodes.map((node) => [valueAt(node, '@id'), node]));
  byId.delete(undefined);
  const authors = nodes
    .filter((node) => !hasType(node, RESPONSES))
    .flatMap((node) => list(valueAt(node, 'author')))
    .map((author) => byId.get(typeof author === 'string' ? author : valueAt(author, '@id')) ?? author);
  return [...new Set(authors)].map((author) => {
    const name = valueAt(author, 'name') ?? author;
    const addresses = [author, valueAt(author, 'url'), ...list(valueAt(author, 'sameAs')).slice(0, MAX_LINKS)];
    return {
      name: typeof name === 'string' ? name : '',
      addresses: addresses.filter((address) => typeof address === 'string'),
    };
  });
}
