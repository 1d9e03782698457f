import type { Call } from '../../http/call.ts';
import { validationFailed } from '../errors.ts';

const FIRST_TIME = Date.parse('0001-01-01');
const LAST_TIME = Date.parse('9999-12-31');

/** The time so many seconds from now, which may be in the past. Its year must have four digits. */
export function expiryIn({ mock }: Call, seconds: number): string {
  const time = mock.now() + seconds * 1000;
  if (time < FIRST_TIME || time > LAST_TIME) throw validationFailed('Expires at is out of range');
  return new Date(time).toISOString();
}
