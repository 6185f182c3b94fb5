import { refreshAccess } from '../content/access.ts';
import { deleteItem } from '../content/delete.ts';
import { itemTransitioned } from '../content/events.ts';
import { checkChosenId } from '../content/ids.ts';
import { currentSecond } from '../content/insert.ts';
import { locate, locateWith, tryLocate } from '../content/locate.ts';
import { relocate } from '../content/move.ts';
import { buildRecord } from '../content/record.ts';
import { saveChanges } from '../content/save.ts';
import { applyRules } from '../content/share.ts';
import { restoreFromTrash } from '../content/trash.ts';
import { PleachError } from '../kernel/errors.ts';
import { toList } from '../kernel/json.ts';
import { isWithin, ROOT_PATH } from '../kernel/paths.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import {
  type AuditRecord,
  type ChangeSummary,
  cancelChanges,
  latestChanges,
  recordsOf,
} from '../store/audit.ts';
import type { FullItem, Values } from '../store/item.ts';
import { listTrash } from '../store/trash.ts';
import { childrenInOrder, writeOrder } from '../store/tree.ts';
import { appendHistory } from '../store/workflow-history.ts';
import { updateIdentity, updateRecord } from '../store/write-items.ts';
import { workflowOf } from '../workflow/binding.ts';
import type { Before } from './audit.ts';
import { demandUndoable, refusal } from './undoable.ts';

export async function latestTransactions(scope: Scope, count: number): Promise<ChangeSummary[]> {
  await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  return latestChanges(scope.db, scope.site.id, count);
}

/** Reverses these transactions, newest first, all or none. Refused where a later one that stays builds on them. */
export function undoTransactions(outer: Scope, changes: readonly number[]): Promise<void> {
  return transact(outer, async (scope) => {
    const { db, site } = scope;
    await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);

    for (const change of [...new Set(changes)].sort((a, b) => b - a)) {
      const records = await recordsOf(db, site.id, change);
      if (records.length === 0) throw new PleachError('NotFound', `There is no transaction ${change}.`);
      for (const record of records) await demandUndoable(scope, record);
      for (const record of records) await reverse(scope, record);
      // The two cancel out, so neither stands in the way of undoing what came before.
      await cancelChanges(db, site.id, [change, site.changes]);
    }
  });
}

async function reverse(scope: Scope, record: AuditRecord): Promise<void> {
  if (record.action === 'deleted') {
    const [entry] = await listTrash(scope.db, scope.site.id, { uid: record.subject });
    if (!entry) throw refusal(record, `${record.path} is no longer in the trash`);
    await restoreFromTrash(scope, entry);
    return;
  }
  const found = await tryLocate(scope, { uid: record.subject });
  if (!found) throw refusal(record, `${record.path} has been deleted with its container`);
  const action = record.action as keyof typeof REVERSALS;
  await REVERSALS[action](scope, found.item, JSON.parse(String(record.before)) as never, record);
}

type Reversal<Action extends keyof Before> = (
  scope: Scope,
  item: FullItem,
  before: Before[Action],
  record: AuditRecord,
) => Promise<unknown>;

const REVERSALS: { [Action in Exclude<keyof Before, 'deleted'>]: Reversal<Action> } = {
  added: (scope, item) => deleteItem(scope, { item }),
  restored: (scope, item) => deleteItem(scope, { item }),
  shared: (scope, item, { rules }) => applyRules(scope, item, rules),
  modified: (scope, item, { values, layout }, { change }) =>
    saveChanges(
      scope,
      item,
      { ...unpacked(values), changeNote: `Undid transaction ${change}` },
      { ...item.properties, layout },
    ),

  async moved(scope, item, { parentUid, name, position }, record) {
    const parent = (await tryLocate(scope, { uid: parentUid }))?.item;
    if (!parent || isWithin(parent.path, item.path))
      throw refusal(record, `the former place of ${item.path} is gone`);
    await checkChosenId(scope, parent, name);
    await relocate(scope, item, { parent, name, position });
    await writeOrder(scope.db, await childrenInOrder(scope.db, parent.id));
  },

  async reordered({ db }, item, { order }) {
    const places = new Map(order.map((id, place) => [id, place]));
    const placeOf = ({ id }: { id: number }): number => places.get(id) ?? order.length;
    await writeOrder(
      db,
      (await childrenInOrder(db, item.id)).sort((a, b) => placeOf(a) - placeOf(b)),
    );
  },

  async transitioned(scope, item, { state, dates }, { change }) {
    const { db, site, actor } = scope;
    const comment = `Undid transaction ${change}`;
    await updateRecord(
      db,
      item.id,
      buildRecord(site, { ...item, values: { ...item.values, ...unpacked(dates) } }),
      false,
    );
    await updateIdentity(db, item.id, { state });
    await refreshAccess(scope, item);

    const workflow = workflowOf(site, item)?.id;
    if (workflow && state !== null) {
      await appendHistory(db, item.id, {
        workflow,
        action: 'undo',
        actor: actor.id,
        comments: comment,
        state,
        time: currentSecond(scope),
      });
    }
    await emit(scope, itemTransitioned, {
      item: (await locate(scope, item)).item,
      previous: item,
      transition: 'undo',
      comment,
    });
  },
};

function unpacked(values: Values): Values {
  return Object.fromEntries(Object.entries(values).map(([name, packed]) => [name, toList(packed)[0]]));
}
