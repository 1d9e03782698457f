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
