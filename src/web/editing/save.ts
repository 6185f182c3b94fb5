import { createItem } from '../../content/create.ts';
import { checkChosenId } from '../../content/ids.ts';
import { locate } from '../../content/locate.ts';
import { updateItem } from '../../content/update.ts';
import type { Reply } from '../../http/reply.ts';
import { PleachError, ValidationError } from '../../kernel/errors.ts';
import { own } from '../../kernel/json.ts';
import { msg } from '../../kernel/translator.ts';
import { createTranslation } from '../../multilingual/translate.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import type { Values } from '../../store/item.ts';
import type { Lineage } from '../../store/read-items.ts';
import { type Entries, entryList, withoutFields } from '../forms/entries.ts';
import { boundTo, entriesFor, isTouched, problemsOf, readForm, withTouched } from '../forms/schema-form.tsx';
import { seeOther } from '../messages.ts';
import { textOf } from '../page.ts';
import { THEIRS } from './conflict-notice.tsx';
import { conflictsOf } from './conflicts.ts';
import { showEditForm } from './edit-form.tsx';
import { foreignLock } from './edit-lock.ts';
import { type EditTarget, targetOfEdit } from './edit-target.ts';
import { eventTimes } from './event-fields.ts';
import { closeForm, keepDraft } from './form-draft.ts';

const LOCKED = msg('Nothing has been saved, because the item is locked. Your changes are still here.');

/** Whatever refuses the save, the entries stay: in the form that comes back, and in the draft. */
export async function save(target: EditTarget, sent: Entries): Promise<Reply> {
  const { call } = target;
  const typed = withoutFields(
    sent,
    entryList(sent, THEIRS).flatMap((name) => boundTo(target, name)),
  );
  const stored = await entriesFor(target, target.values);
  const entries = withTouched(target, stored, typed, { all: target.newType !== undefined });
  const conflicts = target.newType ? undefined : conflictsOf(target, stored, typed);
  if (conflicts) {
    await keepDraft(target, typed);
    return showEditForm(target, { entries, conflicts }, 409);
  }

  let saved: Lineage;
  try {
    saved = await write(target, entries);
  } catch (error) {
    if (error instanceof PleachError && error.code === 'PreconditionFailed') {
      // Someone was quicker by a moment.
      return save(await targetOfEdit({ ...call, context: await locate(call.scope, target.context) }), typed);
    }
    await keepDraft(target, typed);
    return showEditForm(target, { entries, problems: problemsOf(error) }, 400);
  }
  await closeForm(target, typed);
  const message = target.newType
    ? call.t('The item has been added.')
    : call.t('Your changes have been saved.');
  return seeOther(call, target.cameFrom ?? pageUrlOf(call.scope, saved.item), message);
}

async function write(target: EditTarget, entries: Entries): Promise<Lineage> {
  const { call, context, newType, translationOf } = target;
  if (newType === undefined && foreignLock(call.scope, context)) throw new PleachError('Conflict', LOCKED);
  const read = await readForm(target, entries, { all: newType !== undefined });
  const values = { ...read, ...eventTimes(target.type, entries) };
  const id = textOf(values.id).trim() || undefined;
  if (id !== undefined) await checkShortName(target, id);

  if (newType === undefined)
    return updateItem(call.scope, { item: context, values, id, ifRevision: [context.revision] });
  const input = { container: context, type: newType, values, id };
  if (translationOf === undefined) return createItem(call.scope, input);
  return createTranslation(call.scope, {
    ...input,
    original: translationOf,
    values: ownValues(target, entries, values),
  });
}

/** The operation checks it again, but its refusal names no field. */
async function checkShortName({ call, context, newType }: EditTarget, id: string): Promise<void> {
  const parent = newType === undefined ? call.context.ancestors.at(-1) : context;
  if (!parent || (newType === undefined && id === context.name)) return;
  try {
    await checkChosenId(call.scope, parent, id);
  } catch (error) {
    throw new ValidationError(problemsOf(error).map((problem) => ({ ...problem, field: 'id' })));
  }
}

/** A shared value that is given goes to the original too, so the untouched ones are left for it to supply. */
function ownValues({ type }: EditTarget, entries: Entries, values: Values): Values {
  return Object.fromEntries(
    Object.entries(values).filter(([name]) => {
      const field = own(type.fields, name);
      return !field?.languageIndependent || field.required || isTouched(entries, name);
    }),
  );
}
