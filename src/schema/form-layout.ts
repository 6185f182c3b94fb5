import { msg } from '../kernel/translator.ts';
import type { ContentType, PlacedField } from './content-type.ts';
import type { Fieldset } from './definitions.ts';

export interface FormSection extends Fieldset {
  /** By name, in order. */
  readonly fields: readonly (readonly [string, PlacedField])[];
}

export interface FormOptions {
  /** Without it, the fields that the add form or the edit form shows. Only `display` has read-only fields. */
  readonly form?: 'add' | 'edit' | 'display';
  includes?(field: PlacedField): boolean;
}

interface Slot {
  readonly name: string;
  readonly field: PlacedField;
  fieldset: string;
}

const DEFAULT: Fieldset = { id: 'default', title: msg('Default') };

/** A type's fields as a form shows them. The default fieldset is always there, and comes first. */
export function formLayout(type: ContentType, { form, includes }: FormOptions = {}): FormSection[] {
  const isOmitted = ({ omitted, readonly }: PlacedField): boolean =>
    (readonly === true && form !== 'display') || omitted === true || (form !== undefined && omitted === form);
  const slots = arrange(type).filter(({ field }) => !isOmitted(field) && (includes?.(field) ?? true));

  const declared = [...type.fieldsets, DEFAULT];
  const ids = new Set([DEFAULT.id, ...declared.map(({ id }) => id), ...slots.map((slot) => slot.fieldset)]);
  return [...ids]
    .map((id) => ({
      ...(declared.find((fieldset) => fieldset.id === id) ?? { id, title: id }),
      fields: slots.filter((slot) => slot.fieldset === id).map(({ name, field }) => [name, field] as const),
    }))
    .filter(({ id, fields }) => id === DEFAULT.id || fields.length > 0);
}

/** The type's own fields, then its behaviors', with each `before` and `after` carried out. */
function arrange(type: ContentType): Slot[] {
  const slots = Object.entries(type.fields)
    .map(([name, field]): Slot => ({ name, field, fieldset: field.fieldset ?? DEFAULT.id }))
    .sort((a, b) => Number(a.field.behavior !== undefined) - Number(b.field.behavior !== undefined));
  const settled = new Set<Slot>();

  const settle = (slot: Slot): void => {
    const { before, after } = slot.field;
    const wish = before ?? after;
    if (wish === undefined || settled.has(slot)) return;
    settled.add(slot);

    // Plone's models qualify the name with a schema, as in `IBasic.title`.
    const anchor = slots.find((other) => other !== slot && other.name === wish.split('.').at(-1));
    if (anchor) settle(anchor);
    else if (wish !== '*') return;

    slots.splice(slots.indexOf(slot), 1);
    const edge = before === undefined ? slots.length : 0;
    slots.splice(anchor ? slots.indexOf(anchor) + Number(before === undefined) : edge, 0, slot);
    slot.fieldset = anchor?.fieldset ?? slot.fieldset;
  };
  [...slots].forEach(settle);
  return slots;
}
