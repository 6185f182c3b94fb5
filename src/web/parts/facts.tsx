import type { ComponentChildren, VNode } from 'preact';

export type Fact = readonly [label: string, value: ComponentChildren];

/** Labelled values, without the empty ones. */
export function Facts({ facts }: { facts: readonly Fact[] }): VNode | null {
  const filled = facts.filter(([, value]) => Boolean(value));
  if (filled.length === 0) return null;
  return (
    <dl class="facts">
      {filled.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
