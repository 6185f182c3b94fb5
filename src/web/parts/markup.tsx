import { h, type VNode } from 'preact';

interface MarkupProps {
  readonly as?: string;
  readonly id?: string;
  readonly class?: string;
  readonly 'aria-label'?: string;
  /** Rendered by Pleach, never a user's. */
  readonly html: string;
}

/** An element around HTML that has been written out already, such as a manager's viewlets. */
export function Markup({ as = 'div', html, ...attributes }: MarkupProps): VNode {
  return h(as, { dangerouslySetInnerHTML: { __html: html }, ...attributes }) as VNode;
}
