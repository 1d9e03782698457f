import { Refusal } from '../http/refusal.ts';

export function notFound(): Refusal {
  return new Refusal(404, 'Record not found');
}

export function notAllowed(): Refusal {
  return new Refusal(403, 'This action is not allowed');
}

export function missingParam(name: string): Refusal {
  return new Refusal(400, `param is missing or the value is empty or invalid: ${name}`);
}

export function validationFailed(...messages: string[]): Refusal {
  return new Refusal(422, `Validation failed: ${messages.join(', ')}`);
}

export function assertValid(messages: string[]): void {
  if (messages.length > 0) throw validationFailed(...messages);
}

/** Rails's message for a failed check of presence, or none. */
export function blank(label: string, value: string): string[] {
  return value.trim() ? [] : [`${label} can't be blank`];
}

export function tooLong(label: string, value: string, maximum: number): string[] {
  return [...value].length > maximum ? [`${label} is too long (maximum is ${maximum} characters)`] : [];
}
