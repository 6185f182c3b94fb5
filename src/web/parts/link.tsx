import type { ComponentChildren, VNode } from 'preact';
import { hrefOf, type Page } from '../page.ts';

interface LinkProps {
  readonly page: Page;
  /** A stored link, or what Volto's object browser gives. */
  readonly to: unknown;
  readonly inNewTab?: unknown;
  readonly children: ComponentChildren;
}

/** Where the target is missing or unsafe, the text stays without a link. */
export function Link({ page, to, inNewTab, children }: LinkProps): VNode {
  const href = hrefOf(page, to);
  return href === undefined ? (
    <span>{children}</span>
  ) : (
    <a href={href} {...newTabIf(inNewTab)}>
      {children}
    </a>
  );
}

export function ButtonLink({ page, to, inNewTab, children }: LinkProps): VNode | null {
  const href = hrefOf(page, to);
  if (href === undefined || !children) return null;
  return (
    <a class="button" href={href} {...newTabIf(inNewTab)}>
      {children}
    </a>
  );
}

export function newTabIf(wanted: unknown): { target?: string; rel?: string } {
  return wanted === true ? { target: '_blank', rel: 'noopener' } : {};
}
