import { PleachError, ValidationError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import type { ContentType } from '../schema/content-type.ts';
import { readModel, writeModel } from '../schema/supermodel/index.ts';
import type { Scope } from '../site/scope.ts';
import { changeType } from './define-type.ts';
import { isRemovable, refuseReserved } from './edit-schema.ts';

/** The type's own fields as supermodel XML. */
export function sourceOf({ definition }: ContentType): string {
  return writeModel({ '': definition });
}

/** Replaces the type's own fields. Gives a line for each thing in the XML that has no effect. */
export async function saveSource(outer: Scope, id: string, xml: string): Promise<string[]> {
  const remarks: string[] = [];
  await changeType(outer, id, ({ definition }, { site }) => {
    const { schemas, notes } = readModel(xml, { fileName: 'XML', registry: site.registry });
    const schema = own(schemas, '');
    if (!schema || Object.keys(schemas).length > 1) {
      throw new PleachError('BadRequest', 'The model must have one <schema>, which has no name.');
    }
    const lines = notes.map(({ where, message }) => `${where}: ${message}`);
    const lost = lines.filter((_line, index) => notes[index]?.lostField);
    if (lost.length > 0) throw new ValidationError(lost.map((message) => ({ code: 'Invalid', message })));

    const { basedOn, fields = {}, fieldsets, invariants = [] } = schema;
    for (const name of Object.keys(fields)) if (!own(definition.fields, name)) refuseReserved(name);
    const needed = Object.keys(definition.fields ?? {}).find(
      (name) => !own(fields, name) && !isRemovable(site, definition, name),
    );
    if (needed)
      throw new PleachError('BadRequest', `'${needed}' comes from code, so it can't be deleted here.`);

    remarks.splice(0, remarks.length, ...lines);
    const inCode = (definition.invariants ?? []).filter((each) => typeof each !== 'string');
    return { ...definition, basedOn, fields, fieldsets, invariants: [...inCode, ...invariants] };
  });
  return remarks;
}
