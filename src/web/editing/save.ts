import { createItem } from '../../content/create.ts';
import { locate } from '../../content/locate.ts';
import { updateItem } from '../../content/update.ts';
import { discardDraft, saveDraft } from '../../drafts/drafts.ts';
import type { Reply } from '../../http/reply.ts';
import { PleachError } from '../../kernel/errors.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import type { Lineage } from '../../store/read-items.ts';
import { type Entries, entriesOfField, entry } from '../forms/entries.ts';
import { controlsOf, entriesFor, problemsOf, readForm, withTouched } from '../forms/schema-form.tsx';
import { seeOther } from '../messages.ts';
import { textOf } from '../page.ts';
import { conflictsOf } from './conflicts.ts';
import { showEditForm } from './edit-form.tsx';
import { releaseLock } from './edit-lock.ts';
import { type EditTarget, targetOfEdit } from './edit-target.ts';

/** Whatever refuses the save, the entries stay: in the form that comes back, and in the draft. */
export async function save(target: EditTarget, typed: Entries): Promise<Reply> {
  const { call } = target;
  const stored = await entriesFor(target, target.values);
  const entries = withTouched(target, stored, typed, { all: target.newType !== undefined });
  const conflicts = target.newType ? undefined : conflictsOf(target, stored, typed);
  if (conflicts) {
    await keepDraft(target, typed);
    return showEditForm(target, { entries, conflicts: { ...conflicts, stored } }, 409);
  }

  try {
    const { item } = await write(target, entries);
    await discardDraft(call.scope, target);
    await releaseLock(target);
    const message = target.newType
      ? call.t('The item has been added.')
      : call.t('Your changes have been saved.');
    return seeOther(call, pageUrlOf(call.scope, item), message);
  } catch (error) {
    if (error instanceof PleachError && error.code === 'PreconditionFailed') {
      // Someone was quicker by a moment.
      return save(targetOfEdit({ ...call, context: await locate(call.scope, target.context) }), typed);
    }
    await keepDraft(target, typed);
    return showEditForm(target, { entries, problems: problemsOf(error) }, 400);
  }
}

/** Secrets are left out. A visitor who may edit has nowhere to keep one. */
export async function keepDraft(target: EditTarget, typed: Entries): Promise<void> {
  const { scope } = target.call;
  if (scope.actor.id === null) return;
  const secrets = controlsOf(target)
    .filter(({ field }) => field.kind === 'Password')
    .flatMap(({ name }) => Object.keys(entriesOfField(typed, name)));
  const entries = Object.fromEntries(Object.entries(typed).filter(([key]) => !secrets.includes(key)));
  await saveDraft(scope, {
    context: target.context,
    newType: target.newType,
    title: entry(typed, 'title'),
    entries,
  });
}

async function write(target: EditTarget, entries: Entries): Promise<Lineage> {
  const { call, context, newType } = target;
  const values = await readForm(target, entries, { all: newType !== undefined });
  const id = textOf(values.id).trim() || undefined;
  return newType === undefined
    ? updateItem(call.scope, { item: context, values, id, ifRevision: [context.revision] })
    : createItem(call.scope, { container: context, type: newType, values, id });
}
