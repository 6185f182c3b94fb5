import type { ComponentChildren } from 'preact';
import { extensionPoint, type Overriding } from '../../kernel/registry.ts';
import type { PortletType } from '../../portlets/definitions.ts';
import type { Fields, ValuesOf } from '../../schema/field.ts';
import type { Values } from '../../store/item.ts';
import type { Rendered } from '../contained.tsx';
import type { ViewletCall } from '../viewlets.ts';

/** The actor may view the context. */
export interface PortletCall<Settings = Values> extends ViewletCall {
  readonly settings: Settings;
  /** Of the portlet's element, and unique on the page. */
  readonly id: string;
}

/** How a portlet type is shown. Among those of one name, that with the most specific `for` counts. */
export interface PortletRenderer extends Overriding {
  readonly name: string;
  /** A type, behavior or marker of the context. */
  readonly for?: string;
  /** Gives nothing where there is nothing to show. What it throws costs only this portlet. */
  render(call: PortletCall): Rendered;
}

export const portletRendererPoint = extensionPoint<PortletRenderer>(
  'portlet',
  (renderer) => `${renderer.name}${renderer.for ? ` for ${renderer.for}` : ''}`,
);

/** Gives `render` the types of the settings. */
export function rendererOf<F extends Fields>(
  { name }: PortletType<F>,
  render: (call: PortletCall<ValuesOf<F>>) => ComponentChildren | Promise<ComponentChildren>,
): PortletRenderer {
  return { name, render: (call) => render(call as PortletCall<ValuesOf<F>>) };
}
