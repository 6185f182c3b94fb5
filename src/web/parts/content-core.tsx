import type { ComponentChildren, VNode } from 'preact';
import type { Page } from '../page.ts';
import { Markup } from './markup.tsx';

/** The body of an item's page, below its heading. */
export function ContentCore({ page, children }: { page: Page; children: ComponentChildren }): VNode {
  const above = page.slots?.aboveBody;
  return (
    <>
      {above && <Markup id="viewlet-above-content-body" html={above} />}
      <div id="content-core">{children}</div>
    </>
  );
}
