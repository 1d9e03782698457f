/** Thrown to refuse a request. It is sent in the error shape of whichever API was called. */
export class Refusal extends Error {
  readonly status: number;
  /** Further fields of the error body. */
  readonly details: Record<string, unknown>;

  constructor(status: number, message: string, details: Record<string, unknown> = {}) {
    super(message);
    this.status = status;
    this.details = details;
  }
}
