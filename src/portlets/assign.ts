import { fieldEnvironment } from '../content/field-environment.ts';
import { locateWith } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { typeNamed } from '../schema/content-type.ts';
import { type Scope, transact } from '../site/scope.ts';
import { openVocabulary } from '../site/vocabularies.ts';
import type { Item, PortletAssignment, PortletCategory, PortletColumn, Values } from '../store/item.ts';
import { MANAGE_PORTLETS, portletTypeNamed } from './definitions.ts';
import { type ColumnRef, changeColumn, guardOf, type Place, readColumn } from './places.ts';
import { parseSettings } from './settings.ts';

export const GROUPS = 'plone.app.vocabularies.Groups';

export interface PortletRef extends ColumnRef {
  readonly id: string;
}

export interface NewPortlet extends ColumnRef {
  readonly type: string;
  readonly settings?: Values;
  readonly visible?: boolean;
}

/** It goes last in its column. */
export function addPortlet(outer: Scope, input: NewPortlet): Promise<PortletAssignment> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, MANAGE_PORTLETS, guardOf(input.place));
    await demandPlace(scope, input.place, item);
    const type = portletTypeNamed(scope.site.registry, input.type);
    const added = {
      id: freeId((await readColumn(scope, input)).assignments, type.name),
      type: type.name,
      visible: input.visible ?? true,
      settings: await parseSettings(type, input.settings ?? {}, fieldEnvironment(scope, item)),
    };
    await changeColumn(scope, input, (column) => ({
      ...column,
      assignments: [...column.assignments, added],
    }));
    return added;
  });
}

/** Changes only what is given. */
export function updatePortlet(
  outer: Scope,
  input: PortletRef & Pick<NewPortlet, 'settings' | 'visible'>,
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, MANAGE_PORTLETS, guardOf(input.place));
    const old = assignmentIn(await readColumn(scope, input), input.id);
    const settings = input.settings
      ? await parseSettings(
          portletTypeNamed(scope.site.registry, old.type),
          input.settings,
          fieldEnvironment(scope, item),
          old.settings,
        )
      : old.settings;
    const visible = input.visible ?? old.visible;
    const updated = { ...old, visible, hiddenByImport: visible ? undefined : old.hiddenByImport, settings };
    await changeColumn(scope, input, (column) => ({
      ...column,
      assignments: column.assignments.map((each) => (each.id === old.id ? updated : each)),
    }));
  });
}

/** A negative `by` moves it up. It stops at either end. */
export function movePortlet(scope: Scope, input: PortletRef & { readonly by: number }): Promise<void> {
  return changeColumn(scope, input, (column) => {
    const moved = assignmentIn(column, input.id);
    const from = column.assignments.indexOf(moved);
    const others = column.assignments.toSpliced(from, 1);
    return { ...column, assignments: others.toSpliced(Math.max(from + input.by, 0), 0, moved) };
  });
}

export function removePortlet(scope: Scope, input: PortletRef): Promise<void> {
  return changeColumn(scope, input, (column) => {
    const removed = assignmentIn(column, input.id);
    return { ...column, assignments: column.assignments.filter((each) => each !== removed) };
  });
}

export interface Blocking {
  readonly item: Extract<Place, { category: 'context' }>['item'];
  readonly manager: string;
  /** It replaces what the item said before. */
  readonly blocking: NonNullable<PortletColumn['blocking']>;
}

/** Says which portlets from elsewhere reach an item and all below it. */
export function blockPortlets(scope: Scope, { item, manager, blocking }: Blocking): Promise<void> {
  return changeColumn(scope, { place: { category: 'context', item }, manager }, (column) => ({
    ...column,
    blocking,
  }));
}

export const CATEGORIES: readonly PortletCategory[] = ['context', 'content_type', 'group'];

export function assignmentIn({ assignments }: PortletColumn, id: string): PortletAssignment {
  const assignment = assignments.find((each) => each.id === id);
  if (assignment) return assignment;
  throw new PleachError('NotFound', `This column has no portlet '${id}'. It may have been deleted.`);
}

/** As in Plone: `news`, then `news-1`. */
export function freeId(taken: readonly PortletAssignment[], type: string): string {
  const stem = type.slice(type.lastIndexOf('.') + 1).toLowerCase();
  for (let number = 0; ; number++) {
    const id = number === 0 ? stem : `${stem}-${number}`;
    if (!taken.some((each) => each.id === id)) return id;
  }
}

async function demandPlace(scope: Scope, place: Place, root: Item): Promise<void> {
  if (place.category === 'content_type') typeNamed(scope.site.registry, place.key);
  if (place.category !== 'group') return;
  const groups = await openVocabulary(scope, GROUPS, root);
  if (!(await groups.byToken(place.key)))
    throw new PleachError('BadRequest', `There is no group '${place.key}'.`);
}
