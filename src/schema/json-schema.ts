import { type JsonObject, own } from '../kernel/json.ts';
import type { Values } from '../store/item.ts';
import type { ContentType, PlacedField } from './content-type.ts';
import { type FormOptions, formLayout } from './form-layout.ts';
import { fieldSchema, type SchemaLinks } from './json-schema-field.ts';

export interface SchemaOptions extends FormOptions, SchemaLinks {
  /** By field name. They win over the fields' fixed defaults. */
  readonly defaults?: Values;
  /** What Plone calls the schema of the type's own fields, after `plone.dexterity.schema.generated.`. */
  readonly schemaName?: string;
}

export interface TypeSchema {
  readonly fieldsets: readonly { readonly id: string; readonly fields: readonly string[] }[];
  readonly layouts: readonly string[];
  readonly properties: Readonly<Record<string, JsonObject>>;
  readonly required: readonly string[];
  readonly title: string;
  readonly type: 'object';
}

/** A type in plone.restapi's dialect of JSON Schema, from which Volto builds its forms. */
export function typeSchema(type: ContentType, options: SchemaOptions): TypeSchema {
  const sections = formLayout(type, options);
  const fields = sections.flatMap((section) => section.fields);

  const property = (name: string, field: PlacedField): JsonObject => ({
    // Volto knows a type's own fields by this prefix.
    behavior: field.behavior ?? `plone.dexterity.schema.generated.${options.schemaName ?? type.id}`,
    ...fieldSchema(name, { ...field, default: own(options.defaults, name) ?? field.default }, options),
  });
  return {
    fieldsets: sections.map(({ id, title, description, fields: members }) => ({
      behavior: 'plone',
      description: (description && options.t(description)) ?? (id === 'default' ? undefined : ''),
      fields: members.map(([name]) => name),
      id,
      title: options.t(title),
    })),
    layouts: type.views,
    properties: Object.fromEntries(fields.map(([name, field]) => [name, property(name, field)])),
    required: fields.filter(([, field]) => field.required).map(([name]) => name),
    title: options.t(type.title),
    type: 'object',
  };
}
