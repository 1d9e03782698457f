import type { Params } from '../../http/params.ts';
import { validationFailed } from '../errors.ts';

/** A boolean bound for a NOT NULL column. Mastodon fails with a 500 on an empty one. */
export function columnFlag(params: Params, name: string, unsent: boolean): boolean {
  const value = params.has(name) ? params.flag(name) : unsent;
  if (value === undefined) throw validationFailed(`${name} can't be blank`);
  return value;
}
