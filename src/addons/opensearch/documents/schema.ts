import type { Field, TypeSchemas } from '../../../index.ts';
import type { Instruction, Mappings, Preprocessing } from '../files/shapes.ts';

/** A field as the mappings and preprocessings address it. */
export interface SchemaField {
  readonly name: string;
  /** `behaviors/ID`, `types/ID` or `additional/preprocessed`. */
  readonly part: string;
  readonly fieldClass: string;
  readonly memberClass?: string;
}

const CLASSES: Partial<Record<Field['kind'], string>> = {
  Email: 'plone.schema.email.Email',
  JSON: 'plone.schema.jsonfield.JSONField',
  RichText: 'plone.app.textfield.RichText',
  File: 'plone.namedfile.field.NamedBlobFile',
  Image: 'plone.namedfile.field.NamedBlobImage',
  RelationChoice: 'z3c.relationfield.schema.RelationChoice',
  RelationList: 'z3c.relationfield.schema.RelationList',
};

/** Not everyone who may view the item may know its value, so it never leaves the site. */
export function isSecret(field: Field): boolean {
  return field.readPermission !== undefined || field.kind === 'Password';
}

export function openFields(schemas: TypeSchemas, type: string): SchemaField[] {
  return Object.entries(schemas.get(type) ?? {})
    .filter(([, field]) => !isSecret(field))
    .map(([name, field]) => ({
      name,
      part: field.behavior ? `behaviors/${field.behavior}` : `types/${type}`,
      fieldClass: classOf(field),
      memberClass: field.valueType && classOf(field.valueType),
    }));
}

/** One mapping serves all items, so a step that needs a match adds its field for all, and removes none. */
export function preprocessSchema(
  fields: readonly SchemaField[],
  steps: readonly Preprocessing[],
): SchemaField[] {
  const certain = steps.filter(({ match }) => match?.type !== 'content_exists');
  const added = steps.flatMap(({ action, configuration }): SchemaField[] =>
    action === 'additional_schema'
      ? [{ name: configuration.name, part: 'additional/preprocessed', fieldClass: configuration.field }]
      : [],
  );
  return [...added, ...fields.filter((field) => !certain.some((step) => removes(step, field)))];
}

export function removes({ action, configuration }: Preprocessing, { part, name }: SchemaField): boolean {
  if (action !== 'field_remove' && action !== 'full_remove') return false;
  const isInPart = part === `${configuration.section}/${configuration.name}`;
  return isInPart && (action === 'full_remove' || configuration.field === name);
}

/** An instruction for the field itself wins over one for its class. */
export function instructionFor(mappings: Mappings, field: SchemaField): Instruction | undefined {
  const instruction = ownInstruction(mappings, field) ?? classInstruction(mappings, field.fieldClass);
  if (!instruction?.detection) return instruction;
  const ofMembers = field.memberClass ? classInstruction(mappings, field.memberClass) : undefined;
  return {
    definition: ofMembers?.definition ?? instruction.detection.default ?? instruction.definition,
    pipeline: instruction.pipeline ?? ofMembers?.pipeline,
  };
}

export function ownInstruction(mappings: Mappings, { part, name }: SchemaField): Instruction | undefined {
  return mappings[`${part}/${name}`];
}

export function classInstruction(mappings: Mappings, fieldClass: string): Instruction | undefined {
  return Object.entries(mappings).find(([key]) => publicName(key) === publicName(fieldClass))?.[1];
}

function classOf({ kind }: Field): string {
  return CLASSES[kind] ?? `zope.schema.${kind}`;
}

/** zope.schema's classes have moved between its private modules. */
function publicName(fieldClass: string): string {
  return fieldClass.replace(/^zope\.schema\._\w+\./, 'zope.schema.');
}
