import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { type ContentType, ROOT_TYPE } from '../schema/content-type.ts';
import type { TypeDefinition } from '../schema/definitions.ts';
import { quote } from '../schema/fault.ts';
import type { TypeSchema } from '../schema/json-schema.ts';
import { changeType, MANAGE_TYPES } from '../setup/define-type.ts';
import {
  DEFAULT_FIELDSET,
  demandFreeName,
  isRemovable,
  nameFromTitle,
  refuseReserved,
  withField,
  withFieldset,
  withoutField,
  withoutFieldset,
  withPlaces,
} from '../setup/edit-schema.ts';
import { changedField, fieldFromFactory } from '../setup/field-input.ts';
import { partOf, schemaOf } from './types.ts';

const route = { name: '@types', for: ROOT_TYPE, permission: MANAGE_TYPES };

export const typeEditingServices: readonly Service[] = [
  { ...route, method: 'POST', segments: 1, handle: add },
  { ...route, method: 'PATCH', segments: 2, handle: patch },
  { ...route, method: 'PUT', segments: 1, handle: replace },
  { ...route, method: 'DELETE', segments: 2, handle: remove },
];

/** The type as it was when the edit began. */
interface Edit {
  readonly call: Call;
  readonly type: ContentType;
  readonly served: TypeSchema;
}

const newPartShape = z.object({ id: z.string().optional(), title: z.string().min(1), factory: z.string() });
const fieldsetShape = z.object({
  id: z.string().regex(/^[\w.-]+$/, 'Use letters, digits, dots, dashes and underscores'),
  title: z.string().optional(),
  description: z.string().optional(),
  fields: z.array(z.string()).optional(),
});
const schemaShape = z.object({
  properties: z.record(z.string(), z.record(z.string(), z.unknown())).default({}),
  fieldsets: z.array(fieldsetShape).default([]),
  required: z.array(z.string()).optional(),
});

async function add(call: Call): Promise<Reply> {
  const body = await call.request.json();
  const { id, title, factory } = parseInput(newPartShape, body);
  const name = id || nameFromTitle(title);
  const after = await editing(call, (edit) => {
    const { type } = edit;
    demandFreeName(type, name);
    return factory === 'fieldset'
      ? applyFieldset(edit, type.definition, parseInput(fieldsetShape, { ...body, id: name }))
      : applyField(edit, type.definition, name, body);
  });
  return Reply.json(partOf(schemaOf(after, typeIdOf(call)), name), { status: 201 });
}

async function patch(call: Call): Promise<void> {
  const body = await call.request.json();
  const name = call.segments[1];
  await editing(call, (edit) => {
    const { type, served } = edit;
    if (name === undefined) return applySchema(edit, type.definition, parseInput(schemaShape, body));
    if (own(type.definition.fields, name)) return applyField(edit, type.definition, name, body);
    if (served.fieldsets.some(({ id }) => id === name)) {
      return applyFieldset(edit, type.definition, parseInput(fieldsetShape, { ...body, id: name }));
    }
    partOf(served, name);
    throw new PleachError(
      'BadRequest',
      `${quote(name)} comes from a behavior or a base, so it can't be changed.`,
    );
  });
}

/** Removes what the body leaves out, except what comes from code and what the caller was never shown. */
async function replace(call: Call): Promise<void> {
  const body = await call.request.json();
  const wholeShape = schemaShape.extend({
    properties: schemaShape.shape.properties.unwrap(),
    fieldsets: schemaShape.shape.fieldsets.unwrap(),
  });
  const input = parseInput(wholeShape, body);
  await editing(call, async (edit) => {
    let definition = await applySchema(edit, edit.type.definition, input);
    for (const name of Object.keys(edit.served.properties)) {
      if (own(input.properties, name) || !isRemovable(edit.call.scope.site, definition, name)) continue;
      definition = withoutField(definition, name);
    }
    const order = input.fieldsets.map(({ id }) => id);
    for (const { id } of edit.served.fieldsets) {
      if (!order.includes(id)) definition = withoutFieldset(definition, id);
    }
    const fieldsets = definition.fieldsets?.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
    return { ...definition, fieldsets };
  });
}

async function remove(call: Call): Promise<void> {
  const name = call.segments[1];
  if (name === undefined) throw new PleachError('BadRequest', 'Name the field or fieldset to delete.');
  await editing(call, ({ call: { scope }, type: { definition }, served }) => {
    if (isRemovable(scope.site, definition, name)) return withoutField(definition, name);
    if (name !== DEFAULT_FIELDSET && definition.fieldsets?.some(({ id }) => id === name)) {
      return withoutFieldset(definition, name);
    }
    partOf(served, name);
    throw new PleachError('BadRequest', `${quote(name)} comes from code, so it can't be deleted here.`);
  });
}

/** Returns a call that sees the result. */
async function editing(
  call: Call,
  change: (edit: Edit) => TypeDefinition | Promise<TypeDefinition>,
): Promise<Call> {
  const after = await changeType(call.scope, typeIdOf(call), (type, scope) => {
    const inner = { ...call, scope };
    return change({ call: inner, type, served: schemaOf(inner, type.id) });
  });
  return { ...call, scope: after };
}

/** Editors send the whole schema back, so the fields of behaviors are passed over. */
async function applySchema(
  edit: Edit,
  start: TypeDefinition,
  input: z.infer<typeof schemaShape>,
): Promise<TypeDefinition> {
  let definition = start;
  for (const [name, property] of Object.entries(input.properties)) {
    if (own(edit.type.fields, name) && !own(start.fields, name)) continue;
    const required = input.required && { required: input.required.includes(name) };
    definition = await applyField(edit, definition, name, { ...property, ...required });
  }
  for (const fieldset of input.fieldsets) definition = applyFieldset(edit, definition, fieldset);
  return definition;
}

/** What is sent back as it was served changes nothing, so a computed default doesn't become a fixed one. */
async function applyField(
  { call, served }: Edit,
  definition: TypeDefinition,
  name: string,
  input: JsonObject,
): Promise<TypeDefinition> {
  const existing = own(definition.fields, name);
  if (!existing) refuseReserved(name);
  const shown = own(served.properties, name);
  const changes = Object.entries(input).filter(([key, value]) => !isDeepStrictEqual(value, own(shown, key)));
  const field = await changedField(
    call.scope,
    name,
    existing ?? fieldFromFactory(input.factory),
    Object.fromEntries(changes),
  );
  return withField(definition, name, field);
}

function applyFieldset(
  { type, served }: Edit,
  start: TypeDefinition,
  input: z.infer<typeof fieldsetShape>,
): TypeDefinition {
  const { id, fields } = input;
  const present = type.fieldsets.find((fieldset) => fieldset.id === id);
  const shown = served.fieldsets.find((fieldset) => fieldset.id === id);
  const isOwn = !shown || start.fieldsets?.some((fieldset) => fieldset.id === id);
  const { title = present?.title ?? id, description = present?.description } = input;

  const definition = isOwn ? withFieldset(start, { id, title, description }) : start;
  if (!fields || isDeepStrictEqual(fields, shown?.fields)) return definition;
  return withPlaces(type, definition, id, fields);
}

function typeIdOf({ segments: [id] }: Call): string {
  if (id === undefined) throw new PleachError('BadRequest', 'Name the type, as in @types/Document.');
  return id;
}
