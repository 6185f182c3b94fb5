import { PleachError } from '../kernel/errors.ts';
import { canonicalJson, own } from '../kernel/json.ts';
import { childPath } from '../kernel/paths.ts';
import { typeOf } from '../schema/content-type.ts';
import { type Field, fieldValue } from '../schema/field.ts';
import { canReadField, canWriteField, demand } from '../security/check.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { AccessRules, FullItem, Values } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { childrenInOrder } from '../store/tree.ts';
import { workflowOf } from '../workflow/binding.ts';
import {
  beginCheckout,
  CHECK_IN,
  CHECK_OUT,
  type Checkout,
  checkoutOf,
  refuseWorkingCopy,
  WORKING_COPY,
  withMarker,
  withoutCheckout,
} from './checkout.ts';
import { deleteItem } from './delete.ts';
import { itemAdded, itemCopied } from './events.ts';
import { freeId } from './ids.ts';
import { currentSecond, insertInto, newUid } from './insert.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';
import { demandUnlocked } from './lock.ts';
import { moveItem } from './move.ts';
import { saveChanges } from './save.ts';

type OnItem = { readonly item: ItemRef };

const DRAFT_STATE = 'private';

/** Closes a draft that has no workflow. Where there is one, its state overrules this. */
const EDITORS_ONLY = { roles: ['Editor', 'Manager', 'Owner', 'Site Administrator'], acquire: false };

/** Makes a private copy of the item alone, beside it, and locks the item. The root's copy is a page inside it. */
export function checkOut(outer: Scope, input: OnItem): Promise<Lineage> {
  return transact(outer, async (scope) => {
    const { item: baseline, ancestors } = await locateWith(scope, CHECK_OUT, input.item);
    demand(scope, VIEW, baseline);
    demand(scope, MODIFY, baseline);
    refuseWorkingCopy(baseline, 'checked out');
    if (baseline.lock?.workingCopy)
      throw new PleachError('Conflict', `${baseline.path} is checked out already.`);
    demandUnlocked(scope, baseline);

    const parent = ancestors.at(-1) ?? baseline;
    const type = parent === baseline ? 'Document' : baseline.type;
    const prefix = typeOf(scope.site.registry, baseline).container ? 'working_copy' : 'copy';
    const now = currentSecond(scope);
    const copy = await insertInto(scope, parent, {
      ...draftRights(scope, baseline, type),
      name: await freeId(scope, parent, `${prefix}_of_${baseline.name.slice(0, 200) || scope.site.name}`),
      uid: newUid(),
      created: now,
      modified: now,
      values: Object.fromEntries(
        sharedFields(scope, baseline, { type }).map(([name]) => [name, baseline.values[name]]),
      ),
      properties: {
        ...withMarker(parent === baseline ? {} : withoutCheckout(baseline.properties), WORKING_COPY),
        baseline: { uid: baseline.uid, dates: datesOf(baseline) },
      },
    });
    await beginCheckout(scope, { baseline, copy });
    await emit(scope, itemAdded, { item: copy, cause: 'copied' });
    await emit(scope, itemCopied, { item: copy, original: baseline });
    return locate(scope, copy);
  });
}

/** Saves the copy's values as the baseline's next version, and moves what was added inside it. Takes either side. */
export function checkIn(outer: Scope, input: OnItem & { readonly comment?: string }): Promise<void> {
  return transact(outer, async (scope) => {
    const { baseline, copy } = await demandCheckout(scope, input.item);
    demand(scope, CHECK_IN, baseline);
    demand(scope, MODIFY, baseline);
    demand(scope, VIEW, copy);

    for (const { name } of await childrenInOrder(scope.db, copy.id)) {
      await moveItem(scope, { item: childPath(copy.path, name), to: baseline });
    }
    const layout = copy.type === baseline.type ? copy.properties.layout : baseline.properties.layout;
    const changes = {
      ...changesIn(scope, { baseline, copy }),
      changeNote: input.comment || 'Checked in a working copy',
    };
    await saveChanges(scope, baseline, changes, { ...baseline.properties, layout });
    await deleteItem(scope, { item: copy });
  });
}

/** Puts the copy in the trash, which frees the baseline. Takes either side. */
export function cancelCheckout(outer: Scope, input: OnItem): Promise<void> {
  return transact(outer, async (scope) =>
    deleteItem(scope, { item: (await demandCheckout(scope, input.item)).copy }),
  );
}

export async function demandCheckout(scope: Scope, ref: ItemRef): Promise<Checkout> {
  const { item } = await locateWith(scope, VIEW, ref);
  const checkout = await checkoutOf(scope, item);
  if (!checkout)
    throw new PleachError('BadRequest', `${item.path} is neither checked out nor a working copy.`);
  return checkout;
}

/** The copy has the baseline's sharing, so that checking out gives nobody a new role. */
function draftRights(
  { site, actor }: Scope,
  baseline: FullItem,
  type: string,
): Pick<FullItem, 'type' | 'state' | 'rules'> {
  const workflow = workflowOf(site, { type });
  const rules: AccessRules = baseline.parentId === null ? {} : baseline.rules;
  if (!workflow)
    return {
      type,
      state: null,
      rules: { ...rules, permissions: { ...rules.permissions, [VIEW]: EDITORS_ONLY } },
    };
  if (own(workflow.states, DRAFT_STATE) || actor.id === null) return { type, state: DRAFT_STATE, rules };

  // A state that the workflow lacks is open only to owners.
  const roles = new Set([...(own(rules.localRoles, actor.id) ?? []), 'Owner']);
  return {
    type,
    state: DRAFT_STATE,
    rules: { ...rules, localRoles: { ...rules.localRoles, [actor.id]: [...roles] } },
  };
}

/** What the actor may not read stays on the baseline alone. */
function sharedFields(scope: Scope, baseline: FullItem, copy: Pick<FullItem, 'type'>): [string, Field][] {
  const { registry } = scope.site;
  const { fields } = typeOf(registry, copy);
  return Object.entries(typeOf(registry, baseline).fields).filter(
    ([name, field]) => own(fields, name) && !field.transient && canReadField(scope, field, baseline),
  );
}

/** What a check-in by the actor would write to the baseline. */
export function changesIn(scope: Scope, { baseline, copy }: Checkout): Values {
  // A transition may have dated the baseline meanwhile, so dates count only where the copy has changed them.
  const before: Values = { ...baseline.values, ...copy.properties.baseline?.dates };
  const changed = sharedFields(scope, baseline, copy)
    .filter(([, field]) => !field.readonly && canWriteField(scope, field, baseline))
    .filter(([name, field]) => !field.readPermission || own(copy.values, name) !== undefined)
    .filter(([name]) => canonicalJson(copy.values[name] ?? null) !== canonicalJson(before[name] ?? null));
  return Object.fromEntries(changed.map(([name, field]) => [name, fieldValue(field, copy.values, name)]));
}

function datesOf({ values }: FullItem): Values {
  return { effective: values.effective ?? null, expires: values.expires ?? null };
}
