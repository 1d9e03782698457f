import punycode from 'punycode/punycode.js';

/** The Unicode spelling of a punycode domain or handle, or null if it has only one spelling. */
export function unicodeSpelling(target: string): string | null {
  if (!target.includes('xn--')) return null;
  try {
    const spelling = punycode.toUnicode(target);
    // Control and direction characters could make one name read as another.
    return spelling === target || /\p{C}/u.test(spelling) ? null : spelling;
  } catch {
    return null;
  }
}

/** Both spellings, since Unicode alone can imitate another name. */
export function bothSpellings(target: string): string {
  const spelling = unicodeSpelling(target);
  return spelling ? `${spelling} (${target})` : target;
}
