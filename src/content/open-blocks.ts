import { collectBlockLinks, mapObjects } from '../schema/blocks.ts';
import { outgoingBlocks } from '../schema/outgoing-html.ts';
import { refreshCopies } from './block-copies.ts';
import type { LinkTargets } from './link-targets.ts';
import { parseUidLink } from './links.ts';

/** Stored blocks as the actor may have them: sanitised, and with no copies from closed items. It loads `targets`. */
export async function openBlocks(targets: LinkTargets, blocks: unknown): Promise<unknown> {
  const uids = new Set<string>();
  collectBlockLinks(blocks, (url) => {
    const link = parseUidLink(url);
    if (link) uids.add(link.uid);
  });
  await targets.load([...uids]);
  await targets.loadForSummaries([...uids].flatMap((uid) => targets.item(uid) ?? []));
  return mapObjects(outgoingBlocks(blocks), (object) => refreshCopies(targets, object));
}
