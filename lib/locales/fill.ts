export type Values = Record<string, string | number>;

/** Overrides, embeddings and the isolates that set a direction. Left open, each runs on into the words after it. */
const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066\u2067]/g;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Someone else's text, such that it cannot turn round or reorder our words beside it. */
export function isolate(text: string): string {
  const plain = text.replace(DIRECTION_CONTROLS, '');
  return RIGHT_TO_LEFT.test(plain) ? `\u2068${plain}\u2069` : plain;
}

/** A catalogue's string with each `{name}` filled in. A name with no value is left as it is. */
export function fill(template: string, values: Values): string {
  return template.replace(/\{(\w+)\}/g, (slot, name: string) => isolate(values[name]?.toLocaleString() ?? slot));
}
