import { listChoices, PleachError, ValidationError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { type ContentType, typeOf } from '../schema/content-type.ts';
import { brokenInvariants, withDefaults } from '../schema/parse-values.ts';
import { canReadField, canWriteField, demand } from '../security/check.ts';
import { MODIFY } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem, ItemProperties, Values } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { chooseDefaultPage } from './default-page.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';
import { demandUnlocked } from './lock.ts';
import { renameItem } from './move.ts';
import { type Reordering, reorderChild, type Sorting, sortChildren } from './order.ts';
import { readInput, storableValues } from './read-input.ts';
import { demandRevision } from './revision.ts';
import { saveChanges } from './save.ts';

export interface UpdateInput {
  readonly item: ItemRef;
  /** By field name. Null clears a field, and other keys are ignored. */
  readonly values?: Values;
  /** The fields that `values` doesn't name go back to their defaults. */
  readonly replace?: boolean;
  /** Renames the item. */
  readonly id?: string;
  readonly layout?: string;
  /** The id of a child, or null for none. */
  readonly defaultPage?: string | null;
  readonly ordering?: Reordering;
  readonly sort?: Sorting;
  /** The update is refused unless the item is still at one of these revisions. */
  readonly ifRevision?: readonly number[];
  /** From a client that works with lock tokens. Null where it sent none. */
  readonly lockToken?: string | null;
}

/** Changes all that the input names, or nothing. Input that changes nothing leaves `modified` as it is. */
export async function updateItem(outer: Scope, input: UpdateInput): Promise<Lineage> {
  const { item: expected } = await locateWith(outer, MODIFY, input.item);
  const type = typeOf(outer.site.registry, expected);
  const given = { ...(input.replace && defaultsFor(outer, type, expected)), ...input.values };
  const target = { type, context: expected, guarded: expected, previous: expected.values };
  const { changes, problems } = await readInput(outer, given, target);
  if (problems.length > 0) throw new ValidationError(problems);

  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, MODIFY, expected);
    demandRevision(item, input.ifRevision);
    demandUnlocked(scope, item, input.lockToken);

    const properties = withLayout(scope, type, item, input.layout);
    if (properties !== item.properties || Object.keys(storableValues(type, changes)).length > 0) {
      const broken = brokenInvariants(
        type.invariants,
        withDefaults(type.fields, { ...item.values, ...changes }),
      );
      if (broken.length > 0) throw new ValidationError(broken);
      await saveChanges(scope, item, changes, properties);
    }
    if (input.defaultPage !== undefined) await chooseDefaultPage(scope, item, input.defaultPage);
    if (input.ordering) await reorderChild(scope, { ...input.ordering, container: item });
    if (input.sort) await sortChildren(scope, { ...input.sort, container: item });
    if (input.id && item.parentId !== null) await renameItem(scope, { item, id: input.id });
    return locate(scope, item);
  });
}

/** Authorship and other values that came from a factory stay, and so does what the actor may not touch. */
function defaultsFor(scope: Scope, type: ContentType, item: FullItem): Values {
  const resettable = Object.entries(type.fields).filter(
    ([name, field]) =>
      own(item.values, name) !== undefined &&
      !field.defaultFactory &&
      !field.readonly &&
      canReadField(scope, field, item) &&
      canWriteField(scope, field, item),
  );
  return Object.fromEntries(resettable.map(([name, field]) => [name, field.default ?? null]));
}

function withLayout(
  scope: Scope,
  type: ContentType,
  item: FullItem,
  layout: string | undefined,
): ItemProperties {
  if (!layout || layout === (item.properties.layout ?? type.defaultView)) return item.properties;
  demand(scope, 'Modify view template', item);
  if (!type.views.includes(layout)) {
    throw new PleachError(
      'BadRequest',
      `'${type.id}' has no layout '${layout}'. Its layouts: ${listChoices(type.views)}.`,
    );
  }
  return { ...item.properties, layout };
}
