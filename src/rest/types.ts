import { createHash } from 'node:crypto';
import { addableTypes } from '../content/containment.ts';
import { factoryDefaults } from '../content/create.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { languageOf } from '../multilingual/languages.ts';
import { allTypes, type ContentType, ROOT_TYPE } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import { type TypeSchema, typeSchema } from '../schema/json-schema.ts';
import { canReadField, canWriteField } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { demandType } from '../setup/define-type.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import { defaultLanguage, readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Values } from '../store/item.ts';
import type { Expander } from './expansion.ts';

/** As in Plone, the types are told only to those who are logged in. For a visitor this stays a link. */
export const typesExpander: Expander = {
  name: 'types',
  permission: VIEW,
  expand: (call) =>
    call.scope.actor.id === null ? { '@id': `${contextUrl(call)}/@types` } : listTypes(call),
};

/** `@types`, `@types/<type>`, and `@types/<type>/<field or fieldset>`. */
export const typesService: Service = {
  name: '@types',
  method: 'GET',
  permission: VIEW,
  segments: 2,
  handle(call) {
    if (call.scope.actor.id === null) throw new PleachError('Unauthorized', 'Log in to see the types.');
    const [id, part] = call.segments;
    if (id === undefined) return listTypes(call);

    const schema = schemaOf(call, id);
    if (part !== undefined) return partOf(schema, part);
    return Reply.json(schema, { headers: { 'content-type': 'application/json+schema' } });
  },
};

function listTypes({ scope, context: { item } }: Call): JsonObject[] {
  const addable = addableTypes(scope, item);
  const immediate = item.properties.constraints?.immediate;
  return typesByTitle(scope).map((type) => ({
    '@id': `${scope.address.url}/@types/${type.id}`,
    addable: addable.includes(type),
    id: type.id,
    immediately_addable: addable.includes(type) && (immediate?.includes(type.id) ?? true),
    title: scope.t(type.title),
  }));
}

export function schemaOf(call: Call, id: string): TypeSchema {
  const { scope, context } = call;
  const type = demandType(scope.site, id);
  const schema = typeSchema(type, {
    includes: (field) =>
      canReadField(scope, field, context.item) && canWriteField(scope, field, context.item),
    defaults: formDefaults(call, type),
    schemaName: schemaNameOf(scope.site, type),
    t: call.t,
    vocabularyUrl: (name) => `${contextUrl(call)}/@vocabularies/${name}`,
    sourceUrl: (service, name) =>
      [contextUrl(call), service, ...(id === context.item.type ? [] : [encodeURIComponent(id)]), name].join(
        '/',
      ),
  });
  // Schema editors offer to change only the fieldsets that are marked as the type's own.
  const fieldsets = [...schema.fieldsets, ...emptyFieldsets(type, schema)].map((fieldset) =>
    type.definition.fieldsets?.some((each) => each.id === fieldset.id)
      ? { ...fieldset, behavior: 'plone.dexterity.schema.generated' }
      : fieldset,
  );
  return { ...schema, fieldsets };
}

/** As in Plone, a form proposes the language around it, and leaves the creators for the server to fill in. */
function formDefaults({ scope, context }: Call, type: ContentType): Values {
  const { creators: _creators, ...defaults } = factoryDefaults(scope, context.item, type);
  const language = languageOf(context) || readSetting(scope.site, defaultLanguage);
  return type.fields.language?.behavior ? { language, ...defaults } : defaults;
}

/** Plone's form of the name. It has the time of the last change where this has a hash of the fields' names. */
function schemaNameOf(site: Site, { id, definition }: ContentType): string {
  const hash = createHash('sha256')
    .update(Object.keys(definition.fields ?? {}).join())
    .digest();
  return `${site.name}_5_${hash.readUInt32BE(0)}_2_${hash.readUInt16BE(4)}_0_${id}`;
}

/** A schema editor makes a fieldset before it has fields. */
function emptyFieldsets({ definition, fields }: ContentType, schema: TypeSchema): TypeSchema['fieldsets'] {
  const used = [
    ...schema.fieldsets.map(({ id }) => id),
    ...Object.values(fields).map((field) => field.fieldset),
  ];
  return (definition.fieldsets ?? [])
    .filter(({ id }) => !used.includes(id))
    .map(({ id, title, description = '' }) => ({ behavior: 'plone', description, fields: [], id, title }));
}

export function partOf({ fieldsets, properties, title }: TypeSchema, name: string): unknown {
  const part = fieldsets.find(({ id }) => id === name) ?? own(properties, name);
  if (part) return part;
  throw new PleachError('NotFound', `The type '${title}' has no field or fieldset ${quote(name)}.`);
}

function contextUrl({ scope, context }: Call): string {
  return urlOf(scope.address, context.item.path);
}

function typesByTitle({ site, t }: Scope): ContentType[] {
  const byLanguage = site.registry.derive(noLanguagesYet);
  const types =
    byLanguage.get(t.language) ??
    allTypes(site.registry)
      .filter((type) => type.id !== ROOT_TYPE)
      .sort((a, b) => t(a.title).localeCompare(t(b.title), t.locale));
  byLanguage.set(t.language, types);
  return types;
}

/** Every page that Volto loads asks for the types, and collating is slow. */
const noLanguagesYet = (): Map<string, ContentType[]> => new Map();
