export type Values = Record<string, string | number>;

/** A catalogue's string with each `{name}` filled in. A name with no value is left as it is. */
export function fill(template: string, values: Values): string {
  return template.replace(/\{(\w+)\}/g, (slot, name: string) => values[name]?.toLocaleString() ?? slot);
}
