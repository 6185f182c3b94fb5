import { PleachError, ValidationError } from '../kernel/errors.ts';
import { isObject, own } from '../kernel/json.ts';
import type { ContentType } from '../schema/content-type.ts';
import type { DefaultContext } from '../schema/field.ts';
import { brokenInvariants, missingValues, withDefaults } from '../schema/parse-values.ts';
import { demand, type Guarded } from '../security/check.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transactBriefly } from '../site/scope.ts';
import { settingValue } from '../site/settings.ts';
import type { AccessRules, FullItem, Values } from '../store/item.ts';
import { type Lineage, readItems } from '../store/read-items.ts';
import { workflowOf } from '../workflow/binding.ts';
import { accessBelow } from './access.ts';
import { demandAddable } from './containment.ts';
import { itemAdded } from './events.ts';
import { checkChosenId, freeId, idFromFilename, idFromText } from './ids.ts';
import { currentSecond, insertInto, newUid } from './insert.ts';
import { type ItemRef, locate, tryLocate } from './locate.ts';
import { readInput, storableValues } from './read-input.ts';
import { enterWorkflow } from './transition.ts';

export interface CreateInput {
  readonly container: ItemRef;
  readonly type: string;
  /** Made from the title or the file name unless given. */
  readonly id?: string;
  /** Only a Manager may choose it. */
  readonly uid?: string;
  /** By field name. Other keys are ignored. */
  readonly values: Values;
}

export async function createItem(outer: Scope, input: CreateInput): Promise<Lineage> {
  const { item: expected } = await locate(outer, input.container);
  const values = await initialValues(
    outer,
    expected,
    demandAddable(outer, expected, input.type),
    input.values,
  );

  return transactBriefly(outer, async (scope) => {
    const { item: container, ancestors } = await locate(scope, expected);
    const type = demandAddable(scope, container, input.type);
    if (input.id) await checkChosenId(scope, container, input.id);
    if (input.uid) await checkChosenUid(scope, container, input.uid);

    const now = currentSecond(scope);
    const item = await insertInto(scope, container, {
      ...startingRights(scope, type),
      name: input.id || (await freeId(scope, container, suggestedId(type, values))),
      uid: input.uid || newUid(),
      created: now,
      modified: now,
      values,
      properties: {},
    });
    const created = await enterWorkflow(scope, { item, ancestors: [...ancestors, container] });
    await emit(scope, itemAdded, { item: created.item, cause: 'created' });
    // A subscriber may have changed, moved or deleted it.
    return (await tryLocate(scope, item)) ?? created;
  });
}

/** What the fields' factories give for a new item in this container. */
export function factoryDefaults(scope: Scope, container: FullItem, type: ContentType): Values {
  const context: DefaultContext = {
    container,
    userId: scope.actor.id,
    now: new Date(currentSecond(scope)),
    setting: (name) => settingValue(scope.site, name),
  };
  return Object.fromEntries(
    Object.entries(type.fields).flatMap(([name, field]) =>
      typeof field.defaultFactory === 'function' ? [[name, field.defaultFactory(context)]] : [],
    ),
  );
}

/** The rights that a new item will have, and the values that it starts with. */
export function startingPoint(
  scope: Scope,
  container: FullItem,
  type: ContentType,
): { guarded: Guarded; defaults: Values } {
  return {
    guarded: { access: accessBelow(scope.site, container.access, startingRights(scope, type)) },
    defaults: factoryDefaults(scope, container, type),
  };
}

function startingRights(
  { site, actor }: Scope,
  type: ContentType,
): Pick<FullItem, 'type' | 'state' | 'rules'> {
  const rules: AccessRules = actor.id === null ? {} : { localRoles: { [actor.id]: ['Owner'] } };
  return { type: type.id, state: workflowOf(site, { type: type.id })?.initial ?? null, rules };
}

async function initialValues(
  scope: Scope,
  container: FullItem,
  type: ContentType,
  input: Values,
): Promise<Values> {
  const { guarded, defaults } = startingPoint(scope, container, type);
  const { changes, problems } = await readInput(scope, input, { type, context: container, guarded });

  const values = { ...defaults, ...changes };
  if (type.provides.includes('plone.namefromfilename')) values.title ||= primaryFilename(type, values) ?? '';

  problems.push(...missingValues(type.fields, values, problems));
  if (problems.length === 0)
    problems.push(...brokenInvariants(type.invariants, withDefaults(type.fields, values)));
  if (problems.length > 0) throw new ValidationError(problems);
  return storableValues(type, values);
}

function suggestedId(type: ContentType, values: Values): string {
  const filename = type.provides.includes('plone.namefromfilename')
    ? primaryFilename(type, values)
    : undefined;
  const fromTitle = typeof values.title === 'string' ? idFromText(values.title) : '';
  return (filename && idFromFilename(filename)) || fromTitle || idFromText(type.id) || 'item';
}

function primaryFilename(type: ContentType, values: Values): string | undefined {
  const name = Object.keys(type.fields).find((each) => type.fields[each]?.primary);
  const file = name === undefined ? undefined : own(values, name);
  return isObject(file) && typeof file.filename === 'string' ? file.filename : undefined;
}

async function checkChosenUid(scope: Scope, container: FullItem, uid: string): Promise<void> {
  demand(scope, MANAGE_PORTAL, container);
  if (!/^[\w-]{1,64}$/.test(uid)) {
    throw new PleachError('BadRequest', 'A UID has up to 64 letters, digits, hyphens and underscores.');
  }
  const [taken] = await readItems(scope.db, scope.site.id, 'uid', [uid]);
  if (taken) throw new PleachError('BadRequest', `The UID ${uid} belongs to ${taken.path}.`);
}
