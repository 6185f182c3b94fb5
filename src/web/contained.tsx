import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Call } from '../http/route.ts';
import { StorageError } from '../kernel/errors.ts';
import { replyFootprint } from '../store/footprint.ts';

export type Rendered = ComponentChildren | Promise<ComponentChildren>;

export function toHtml(content: ComponentChildren): string {
  return content ? renderToString(<Contents content={content} />) : '';
}

/**
 * The HTML of one piece of a page, such as a block, or none where it throws. Components run only when they are
 * written out, so that has to happen here for their faults to be caught.
 */
export async function renderContained(call: Call, piece: string, render: () => Rendered): Promise<string> {
  try {
    return toHtml(await render());
  } catch (error) {
    if (error instanceof StorageError) throw error;
    // The fault may pass, so the page isn't kept without the piece.
    replyFootprint(call.scope.db)?.endBy(0);
    call.scope.site.instance.log.warn({ err: error, path: call.context.item.path }, `${piece} was left out`);
    return '';
  }
}

function Contents({ content }: { content: ComponentChildren }): ComponentChildren {
  return content;
}
