/** The longest address that is stored, or that a message may ask a server about. */
export const MAX_ADDRESS = 8192;

/** An address of at most `most` characters: it loses its fragment, then its query, then its path. Empty if that fails. */
export function shortAddress(address: string, most: number): string {
  if (address.length <= most) return address;
  const start = address.slice(0, most + 1);
  const kept = [/^[^#]*(?=#)/, /^[^?#]*(?=\?)/, /^https?:\/\/[^/?#]+\//i].map((part) => part.exec(start)?.[0]);
  return kept.find((one) => one && one.length <= most) ?? '';
}
