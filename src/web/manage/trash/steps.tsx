import { isKeeper, KEEPER, purgeTrash, restoreFromTrash, trashEntry } from '../../../content/trash.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { can, notAllowed } from '../../../security/check.ts';
import { PUBLIC, VIEW } from '../../../security/permissions.ts';
import { type Entries, entry } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { PathInput, readPathInput } from '../path-input.tsx';
import { type Step, stepViews, viewUrl } from '../step.tsx';

/** The operations decide who may touch an entry. */
export const trashEntryViews: readonly Route[] = [
  ...stepViews({ name: 'trash-restore', permission: PUBLIC }, describeRestoring, restore),
  ...stepViews({ name: 'trash-purge', permission: PUBLIC }, describePurging, purge),
];

async function describeRestoring(call: Call, entries?: Entries): Promise<Step> {
  const { scope, t } = call;
  const { title, path } = await trashEntry(scope, idOf(call));
  return {
    title: t('Restore “{title}”', { title: title || path }),
    back: backToTrash(call),
    fields: (await isKeeper(scope)) && (
      <PathInput call={call} label={t('Folder to restore it into')} entries={entries} />
    ),
    button: t('Restore'),
  };
}

async function restore(call: Call, entries: Entries): Promise<Reply> {
  const { scope, t } = call;
  const to = entry(entries, 'target') ? await readPathInput(call, entries) : undefined;
  const { item } = await restoreFromTrash(scope, { id: idOf(call), to });
  if (!can(scope, VIEW, item)) return seeOther(call, backToTrash(call).url, t('The item has been restored.'));
  return seeOther(call, pageUrlOf(scope, item), t('“{title}” has been restored.', { title: titleOf(item) }));
}

async function describePurging(call: Call): Promise<Step> {
  const { scope, t } = call;
  if (!(await isKeeper(scope))) throw notAllowed(KEEPER);
  const { title, path, size } = await trashEntry(scope, idOf(call));
  return {
    title: t('Delete “{title}” for good?', { title: title || path }),
    lead: t(
      '{count, plural, one {It is lost, with all its} other {# items are lost, with all their}} versions. This can’t be undone.',
      { count: size },
    ),
    back: backToTrash(call),
    button: t('Delete for good'),
    isDestructive: true,
  };
}

async function purge(call: Call): Promise<Reply> {
  await purgeTrash(call.scope, { id: idOf(call) });
  return seeOther(call, backToTrash(call).url, call.t('It has been deleted for good.'));
}

function idOf({ request }: Call): number {
  return parseWholeNumber(request.query.get('id') ?? '', 'id');
}

function backToTrash(call: Call): Step['back'] {
  return { url: viewUrl(call, '@@trash'), title: call.t('Trash') };
}
