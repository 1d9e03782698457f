import type { PolicyApi } from '../../api/service.ts';
import { type Policy, type PolicyChange, SHIELD_FIELDS, type ShieldField } from '../../blocks/policy.ts';
import { Failure } from '../../blocks/problem.ts';
import type { Shield } from '../../store/shields.ts';

// Each step reads the policy first, so it is harmless twice, and a lost answer needs no case of its own.

const union = (one: ShieldField[] = [], other: ShieldField[] = []): ShieldField[] =>
  SHIELD_FIELDS.filter((field) => one.includes(field) || other.includes(field));

const setTo = (value: string, policy: Policy): ShieldField[] =>
  SHIELD_FIELDS.filter((field) => policy[field] === value);

async function setAll(api: PolicyApi, fields: ShieldField[], value: 'accept' | 'filter'): Promise<void> {
  if (fields.length === 0) return;
  const change: PolicyChange = Object.fromEntries(fields.map((field) => [field, value]));
  const after = await api.write(change);
  // Some servers answer with a fixed policy.
  if (fields.some((field) => after[field] !== value)) throw new Failure('noPolicy');
}

/** A field that no longer filters is another app's from now on, even if it comes to filter again. */
export function afterSeeing(shield: Shield, policy: Policy): Shield {
  const lost = shield.changed.filter((field) => policy[field] !== 'filter');
  return {
    ...shield,
    changed: shield.changed.filter((field) => !lost.includes(field)),
    overwritten: union(shield.overwritten, lost),
    loosened: setTo('accept', policy),
    dropping: setTo('drop', policy),
  };
}

/** Filters what the server accepts now. `remember` stores those fields before the write leaves. */
export async function tighten(
  api: PolicyApi,
  shield: Shield,
  remember: (shield: Shield) => Promise<void>,
): Promise<Shield> {
  const policy = await api.read();
  const fields = setTo('accept', policy);
  const seen = afterSeeing(shield, policy);
  const overwritten = seen.overwritten?.filter((field) => !fields.includes(field));
  const changing = { ...seen, changed: union(seen.changed, fields), overwritten, loosened: [] };
  await remember(changing);
  await setAll(api, fields, 'filter');
  return { ...changing, state: 'on' };
}

/** Puts back the fields that still are as Shield set them. */
export async function restore(api: PolicyApi, shield: Shield): Promise<Shield> {
  const policy = await api.read();
  const own = shield.changed.filter((field) => policy[field] === 'filter');
  await setAll(api, own, 'accept');
  // One that accepts is as it was before, whoever set it.
  const stricter = union(shield.changed, shield.overwritten).filter(
    (field) => !own.includes(field) && policy[field] !== 'accept',
  );
  return { ...shield, state: 'off', changed: [], overwritten: stricter };
}
