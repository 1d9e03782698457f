import { InputError } from '../validate.ts';

/** Visits each row, so that a mistake found by `found` or `unused` names the row's place. */
export function eachRow<T>(place: string, rows: readonly T[], visit: (row: T) => void): void {
  rows.forEach((row, index) => {
    try {
      visit(row);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${place}[${index}].${error.message}`) : error;
    }
  });
}

export function found<T>(field: string, name: string, record: T | undefined): T {
  if (record === undefined) throw new InputError(`${field}: "${name}" is not defined`);
  return record;
}

export function unused(field: string, existing: unknown): void {
  if (existing) throw new InputError(`${field}: repeats an earlier entry`);
}
