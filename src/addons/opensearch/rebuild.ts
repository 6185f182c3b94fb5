import { refresh } from './catch-up.ts';
import { createIndex, dropOtherIndexes, isIntact, pointAliasAt } from './indexes.ts';
import type { Link } from './link.ts';
import { itemsAfter, PAGE_SIZE } from './pages.ts';
import { changeState, type Rebuild, readState } from './state.ts';
import { writeDocuments } from './write.ts';

/** Starts a rebuild if one is asked for, or if the index is missing or was made by another plan. */
export async function rebuildIfNeeded(link: Link): Promise<void> {
  const { site, plan, alias } = link;
  const state = await readState(site);
  const live = state.live && (await isIntact(link, state.live, alias)) ? state.live : undefined;
  const rebuild = state.rebuild && (await isIntact(link, state.rebuild)) ? state.rebuild : undefined;
  if (live !== state.live || rebuild !== state.rebuild) await changeState(site, { live, rebuild });
  if (!state.wantsRebuild && (rebuild ?? live)?.signature === plan.signature) return;

  const started = { ...(await createIndex(link)), after: '', done: 0 };
  await changeState(site, { rebuild: started, wantsRebuild: undefined });
  await dropOtherIndexes(link, [live, started]);
}

/**
 * Sends the next page of items, and after the last puts the new index behind the alias. An item that changes after
 * its page is in the backlog, which goes to both indexes.
 */
export async function continueRebuild(link: Link, { after, done, ...index }: Rebuild): Promise<void> {
  const { site } = link;
  const items = await itemsAfter(site, '/', after);
  await writeDocuments(link, index, items);
  const last = items[PAGE_SIZE - 1];
  if (last) return changeState(site, { rebuild: { ...index, after: last.uid, done: done + items.length } });

  await refresh(link, [index]);
  await pointAliasAt(link, index);
  await changeState(site, { live: index, rebuild: undefined });
  await dropOtherIndexes(link, [index]);
}
