import { own } from '../kernel/json.ts';
import { isWithin } from '../kernel/paths.ts';
import { typeOf } from '../schema/content-type.ts';
import { can, canReadField, demand } from '../security/check.ts';
import { COPY_OR_MOVE, MANAGE_PORTAL, VIEW } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { AccessRules, FullItem, Values } from '../store/item.ts';
import { type Lineage, walkSubtree } from '../store/read-items.ts';
import { markDefaultPage } from '../store/tree.ts';
import { workflowOf } from '../workflow/binding.ts';
import { withoutCheckout } from './checkout.ts';
import { demandAddable } from './containment.ts';
import { itemAdded, itemCopied } from './events.ts';
import { freePasteId } from './ids.ts';
import { currentSecond, insertInto, newUid } from './insert.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';
import { enterWorkflow } from './transition.ts';

/**
 * Copies an item with those of its descendants that the actor may view. Each copy is new: it has its own UID,
 * belongs to the actor, and starts its workflow afresh.
 */
export function copyItem(
  outer: Scope,
  input: { readonly item: ItemRef; readonly to: ItemRef },
): Promise<Lineage> {
  return transact(outer, async (scope) => {
    const { item: original } = await locateWith(scope, VIEW, input.item);
    demand(scope, COPY_OR_MOVE, original);
    const container = await locate(scope, input.to);
    demandAddable(scope, container.item, original.type);

    const name = await freePasteId(scope, container.item, original.name);
    const top = await copyOne(scope, original, container, { name });
    await copyDescendants(scope, original, top);

    const copy = await locate(scope, top.item);
    await emit(scope, itemCopied, { item: copy.item, original });
    return copy;
  });
}

async function copyDescendants(scope: Scope, original: FullItem, top: Lineage): Promise<void> {
  const copiedContainers = new Map([[original.id, top]]);
  for await (const item of walkSubtree(scope.db, scope.site.id, original.path)) {
    const parent = copiedContainers.get(item.parentId ?? 0);
    // Where an item is copied into itself, the walk comes upon the copy.
    if (!parent || isWithin(item.path, top.item.path) || !can(scope, VIEW, item)) continue;
    // A draft belongs to its baseline, which is copied as it stands.
    if (item.properties.baseline) continue;

    const copy = await copyOne(scope, item, parent, { name: item.name, position: item.position });
    if (item.isDefaultPage) await markDefaultPage(scope.db, parent.item.id, copy.item.id);
    if (item.hasChildren) copiedContainers.set(item.id, copy);
  }
}

async function copyOne(
  scope: Scope,
  original: FullItem,
  parent: Lineage,
  place: { readonly name: string; readonly position?: number },
): Promise<Lineage> {
  const now = currentSecond(scope);
  const workflow = workflowOf(scope.site, original);
  const item = await insertInto(scope, parent.item, {
    ...place,
    uid: newUid(),
    type: original.type,
    state: workflow ? workflow.initial : original.state,
    rules: ownedBy(scope.actor.id, original.rules),
    created: now,
    modified: now,
    values: readableValues(scope, original),
    properties: withoutCheckout(original.properties),
  });
  const copy = await enterWorkflow(scope, { item, ancestors: [...parent.ancestors, parent.item] });
  await emit(scope, itemAdded, { item: copy.item, cause: 'copied' });
  return copy;
}

/** As the owner of the copy, the actor could read what is closed to them on the original. */
function readableValues(scope: Scope, item: FullItem): Values {
  const { fields } = typeOf(scope.site.registry, item);
  const isReadable = ([name]: [string, unknown]): boolean => {
    const field = own(fields, name);
    return field ? canReadField(scope, field, item) : can(scope, MANAGE_PORTAL, item);
  };
  return Object.fromEntries(Object.entries(item.values).filter(isReadable));
}

function ownedBy(owner: string | null, rules: AccessRules): AccessRules {
  const localRoles = new Map<string, string[]>();
  for (const [id, roles] of Object.entries(rules.localRoles ?? {})) {
    const kept = roles.filter((role) => role !== 'Owner');
    if (kept.length > 0) localRoles.set(id, kept);
  }
  if (owner !== null) localRoles.set(owner, [...(localRoles.get(owner) ?? []), 'Owner']);
  return { ...rules, localRoles: Object.fromEntries(localRoles) };
}
