import type { VNode } from 'preact';
import { type StringKey, t } from '../../../lib/ui/strings.ts';

export type Fact = [label: StringKey, value: VNode | string | undefined];

export function sourceLink(address: string | undefined): VNode | undefined {
  return address ? (
    <a href={address} target="_blank" rel="noreferrer">
      {address}
    </a>
  ) : undefined;
}

/** Those with no value are left out. */
export function Facts({ facts }: { facts: Fact[] }): VNode {
  return (
    <dl class="facts">
      {facts.flatMap(([label, value]) =>
        value ? [<dt key={label}>{t(label)}</dt>, <dd key={`${label} value`}>{value}</dd>] : [],
      )}
    </dl>
  );
}
