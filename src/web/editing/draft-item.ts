import { currentSecond, newUid } from '../../content/insert.ts';
import { readInput, storableValues } from '../../content/read-input.ts';
import { buildRecord } from '../../content/record.ts';
import { ValidationError } from '../../kernel/errors.ts';
import { childPath } from '../../kernel/paths.ts';
import { isFileKind } from '../../schema/field.ts';
import type { Values } from '../../store/item.ts';
import type { Lineage } from '../../store/read-items.ts';
import { workflowOf } from '../../workflow/binding.ts';
import { type Entries, entry } from '../forms/entries.ts';
import { keptUpload } from '../forms/kept-upload.ts';
import { readForm } from '../forms/schema-form.tsx';
import type { EditTarget } from './edit-target.ts';
import { eventTimes } from './event-fields.ts';

/** No stored item has it. */
const NO_ID = -1;

/** The item as it would be if the entries were saved. It is stored nowhere. */
export async function draftItem(target: EditTarget, entries: Entries): Promise<Lineage> {
  const { call, context, newType, type, guarded } = target;
  const { scope, t } = call;
  const changed = storableValues(type, { ...target.values, ...(await validChanges(target, entries)) });
  const values = { ...changed, title: changed.title || t('Untitled') };
  const modified = currentSecond(scope);

  const base =
    newType === undefined
      ? context
      : {
          id: NO_ID,
          uid: newUid(),
          parentId: context.id,
          name: 'new-item',
          path: childPath(context.path, '++new++item'),
          depth: context.depth + 1,
          position: 0,
          type: newType,
          state: workflowOf(scope.site, { type: newType })?.initial ?? null,
          created: modified,
          revision: 0,
          isDefaultPage: false,
          hasChildren: false,
          access: guarded.access,
          rules: {},
          properties: {},
        };
  const { effective, expires, excludeFromNav, summary } = buildRecord(scope.site, {
    ...base,
    modified,
    values,
  });
  return {
    item: { ...base, values, modified, effective, expires, excludeFromNav, summary },
    ancestors: newType === undefined ? call.context.ancestors : [...call.context.ancestors, context],
  };
}

/** A field that is invalid keeps its stored value, unless it is merely empty. */
async function validChanges(target: EditTarget, entries: Entries): Promise<Values> {
  const { call, type, context, guarded } = target;
  const input: Record<string, unknown> = {};
  const files: Record<string, unknown> = {};
  for (const [name, field] of target.sections.flatMap(({ fields }) => fields)) {
    const alone = { ...target, sections: [{ id: '', title: '', fields: [[name, field] as const] }] };
    const read = await readForm(alone, entries).catch((error: unknown): Values => {
      if (error instanceof ValidationError) return {};
      throw error;
    });
    // An upload is stored already, and needn't be read again for each preview.
    const isUpload = read[name] && isFileKind(field.kind);
    if (isUpload) files[name] = keptUpload(call.scope, entry(entries, name));
    else Object.assign(input, read);
  }

  const given = { ...input, ...eventTimes(type, entries) };
  const { changes, problems } = await readInput(call.scope, given, {
    type,
    context,
    guarded,
    previous: target.values,
  });
  const invalid = problems.filter(({ code }) => code !== 'RequiredMissing').map(({ field }) => field);
  return {
    ...Object.fromEntries(Object.entries(changes).filter(([name]) => !invalid.includes(name))),
    ...files,
  };
}
