import { storeLinks } from '../../content/links.ts';
import { openBlocks } from '../../content/open-blocks.ts';
import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { isObject } from '../../kernel/json.ts';
import { field } from '../../schema/field-builders.ts';
import { can, demand } from '../../security/check.ts';
import { ADD_CONTENT, MODIFY, VIEW } from '../../security/permissions.ts';
import { toHtml } from '../contained.tsx';
import { openPage } from '../page.ts';
import { blocksIn, renderBlocks } from './render.tsx';

/**
 * One block that hasn't been saved, as the site would show it here. The body has `blocks`, `blocks_layout`, and
 * the block's `id`. It stores nothing.
 */
export const blockPreviewView: Route = {
  name: 'block-preview',
  method: 'POST',
  permission: VIEW,
  handle: sendPreview,
};

async function sendPreview(call: Call): Promise<Reply> {
  const { scope, context, request } = call;
  if (!can(scope, ADD_CONTENT, context.item)) demand(scope, MODIFY, context.item);
  const { id, blocks: given, blocks_layout } = await request.json();
  if (typeof id !== 'string' || !isObject(given)) {
    throw new PleachError(
      'BadRequest',
      "Send the 'blocks', their 'blocks_layout' and the 'id' of one of them.",
    );
  }

  const saved = await openPage(call);
  const blocks = await openBlocks(saved.targets, await storeLinks(scope, field.blocks({}), given));
  const page = { ...saved, values: { ...saved.values, blocks, blocks_layout } };
  const wanted = blocksIn(page.values).filter((block) => block.id === id);
  return Reply.json({ html: toHtml(await renderBlocks(page, wanted)) });
}
