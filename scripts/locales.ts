import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LOCALES = join(import.meta.dirname, '../lib/locales');

interface GeneratedFile {
  relativeDest: string;
  contents: string;
}

/** Joins each language's catalogues, one per screen, into the single `_locales` file that browsers read. */
export function localeFiles(): GeneratedFile[] {
  const languages = readdirSync(LOCALES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return languages.map(({ name: language }) => ({
    relativeDest: `_locales/${language}/messages.json`,
    contents: JSON.stringify(joinCatalogues(join(LOCALES, language))),
  }));
}

function joinCatalogues(folder: string): Record<string, { message: string }> {
  const messages: Record<string, { message: string }> = {};
  const seen = new Set<string>();
  for (const file of readdirSync(folder)) {
    const catalogue: Record<string, string> = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    for (const [key, text] of Object.entries(catalogue)) {
      // Browsers compare keys without case.
      if (seen.has(key.toLowerCase())) throw new Error(`The string "${key}" in ${file} is defined twice.`);
      seen.add(key.toLowerCase());
      messages[key] = { message: text.replaceAll('$', '$$$$') };
    }
  }
  return messages;
}
