import { idFromText } from '../content/ids.ts';
import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import type { ContentType } from '../schema/content-type.ts';
import { type Fieldset, type TypeDefinition, typePoint } from '../schema/definitions.ts';
import { quote } from '../schema/fault.ts';
import type { Field } from '../schema/field.ts';
import { formLayout } from '../schema/form-layout.ts';
import type { Site } from '../site/site.ts';
import { codeRegistry } from './local-layer.ts';

export const DEFAULT_FIELDSET = 'default';

/** An item's JSON has these keys beside its fields. */
const RESERVED = `UID batching created id is_folderish items items_total layout lock modified next_item parent
  previous_item review_state type_title version working_copy working_copy_of`.split(/\s+/);

export function refuseReserved(name: string): void {
  if (!RESERVED.includes(name)) return;
  throw new PleachError('BadRequest', `Every item has a '${name}' of its own. Choose another name.`);
}

/** Fields and fieldsets share their names. */
export function demandFreeName(type: ContentType, name: string): void {
  const fieldsets = [...type.fieldsets, ...formLayout(type)];
  if (!own(type.fields, name) && !fieldsets.some(({ id }) => id === name)) return;
  throw new PleachError('BadRequest', `'${type.id}' has a field or fieldset ${quote(name)} already.`);
}

export function nameFromTitle(title: string): string {
  return idFromText(title).replace(/[^a-z0-9]+/g, '_');
}

export function withField(definition: TypeDefinition, name: string, field: Field): TypeDefinition {
  return { ...definition, fields: { ...definition.fields, [name]: field } };
}

/** Only a field that was added on this site can be removed. */
export function isRemovable(site: Site, { id, fields }: TypeDefinition, name: string): boolean {
  const fromCode = codeRegistry(site).get(typePoint, id)?.fields;
  return own(fields, name) !== undefined && own(fromCode, name) === undefined;
}

/** Items keep their values, and show them again if the field comes back. */
export function withoutField(definition: TypeDefinition, name: string): TypeDefinition {
  const fields = Object.entries(definition.fields ?? {}).filter(([each]) => each !== name);
  return { ...definition, fields: Object.fromEntries(fields) };
}

export function withFieldset(definition: TypeDefinition, fieldset: Fieldset): TypeDefinition {
  const { fieldsets = [] } = definition;
  const place = fieldsets.findIndex(({ id }) => id === fieldset.id);
  return { ...definition, fieldsets: place < 0 ? [...fieldsets, fieldset] : fieldsets.with(place, fieldset) };
}

/** Its fields move to the default fieldset. */
export function withoutFieldset(definition: TypeDefinition, id: string): TypeDefinition {
  const fields = Object.entries(definition.fields ?? {}).map(([name, field]) => [
    name,
    field.fieldset === id ? { ...field, fieldset: undefined } : field,
  ]);
  return {
    ...definition,
    fields: Object.fromEntries(fields),
    fieldsets: definition.fieldsets?.filter((fieldset) => fieldset.id !== id),
  };
}

/** Puts the type's own fields among `names` into a fieldset, in that order. Those of behaviors stay where they are. */
export function withPlaces(
  type: ContentType,
  definition: TypeDefinition,
  fieldset: string,
  names: readonly string[],
): TypeDefinition {
  const unknown = names.find((name) => !own(definition.fields, name) && !own(type.fields, name));
  if (unknown !== undefined) {
    throw new PleachError(
      'BadRequest',
      `The fieldset '${fieldset}' lists ${quote(unknown)}, which is no field.`,
    );
  }
  const present = formLayout(type).find(({ id }) => id === fieldset)?.fields ?? [];
  const isFixed = (name: string): boolean =>
    !own(definition.fields, name) && present.some(([each]) => each === name);

  let placed = definition;
  for (const [index, name] of names.entries()) {
    const field = own(definition.fields, name);
    if (!field) continue;
    const followsFixed = names.slice(0, index).some(isFixed);
    const before = followsFixed ? names.slice(index).find(isFixed) : undefined;
    const after = followsFixed && before === undefined ? '*' : undefined;
    placed = withField(withoutField(placed, name), name, { ...field, fieldset, before, after });
  }
  return placed;
}

/** Switches those of the `known` behaviors that `switches` names. The others keep their places. */
export function withBehaviors(
  definition: TypeDefinition,
  switches: Readonly<Record<string, unknown>>,
  known: readonly string[],
): TypeDefinition {
  const isOff = (id: string): boolean => known.includes(id) && id in switches && !switches[id];
  const kept = (definition.behaviors ?? []).filter((id) => !isOff(id));
  return {
    ...definition,
    behaviors: [...new Set([...kept, ...known.filter((id) => switches[id] === true)])],
  };
}
