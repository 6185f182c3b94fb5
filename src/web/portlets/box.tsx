import type { ComponentChildren, VNode } from 'preact';

interface BoxProps {
  /** Plone's class for the type, such as `portletNews`. */
  readonly kind: string;
  readonly header?: ComponentChildren;
  readonly footer?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function PortletBox({ kind, header, footer, children }: BoxProps): VNode {
  return (
    <section class={`portlet ${kind}`}>
      {header && <h2 class="portletHeader">{header}</h2>}
      <div class="portletContent">{children}</div>
      {footer && <p class="portletFooter">{footer}</p>}
    </section>
  );
}
