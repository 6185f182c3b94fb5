import { itemModified, type Modification } from '../content/events.ts';
import { type ItemRef, locate, locateWith } from '../content/locate.ts';
import { demandUnlocked } from '../content/lock.ts';
import { saveChanges } from '../content/save.ts';
import { PleachError } from '../kernel/errors.ts';
import { canonicalJson, toList } from '../kernel/json.ts';
import { msg } from '../kernel/translator.ts';
import { typeOf } from '../schema/content-type.ts';
import { fieldValue } from '../schema/field.ts';
import { canReadField, canWriteField, demand } from '../security/check.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import type { Subscriber } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem, Values } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import {
  type FullVersion,
  insertVersion,
  lastVersionNumber,
  listVersions,
  readVersion,
  type Version,
} from '../store/versions.ts';

/** Stored in English, and translated where it is shown. */
export const INITIAL_COMMENT = msg('Initial version');

export const ACCESS_VERSIONS = 'CMFEditions: Access previous versions';
export const REVERT = 'CMFEditions: Revert to previous versions';

/** A transition sets these without a version. As in Plone, a revert can change them but never clears them. */
const PUBLICATION_DATES = ['effective', 'expires'];

/** Version 0 is stored only at the first edit, so adding and importing cost nothing here. */
export const versionKeeper: Subscriber<Modification> = {
  name: 'pleach.versions',
  event: itemModified,
  async handle({ item, previous, changes }, scope) {
    if (!isVersioned(scope, item) || item.values.versioning_enabled === false) return;
    if (canonicalJson(item.values) === canonicalJson(previous.values)) return;

    const { db, actor } = scope;
    const last = await lastVersionNumber(db, item.id);
    if (last === undefined) await insertVersion(db, item.id, initialVersion(previous));
    const comment = typeof changes.changeNote === 'string' ? changes.changeNote : '';
    await insertVersion(db, item.id, {
      number: (last ?? 0) + 1,
      actor: actor.id,
      time: item.modified,
      comment,
      values: item.values,
    });
  },
};

/** Oldest first. */
export async function versionsOf(scope: Scope, item: FullItem): Promise<Version[]> {
  demandAccess(scope, item);
  const stored = await listVersions(scope.db, item.id);
  return stored.length === 0 && isVersioned(scope, item) ? [initialVersion(item)] : stored;
}

/** The item with the values that it had. Its place, state and rights are today's, and so guard those values. */
export async function itemAtVersion(scope: Scope, item: FullItem, number: number): Promise<FullItem> {
  const { values, time } = await versionAt(scope, item, number);
  return { ...item, values, modified: time };
}

/** Saves an old version's values as a new version. Fields that the actor may not change stay as they are. */
export function revertItem(
  outer: Scope,
  input: { readonly item: ItemRef; readonly version: number },
): Promise<Lineage> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, MODIFY, input.item);
    demand(scope, REVERT, item);
    demandUnlocked(scope, item);
    const { values } = await versionAt(scope, item, input.version);
    await keepUnversioned(scope, item);

    await saveChanges(scope, item, {
      ...changesToRevert(scope, item, values),
      changeNote: `Reverted to revision ${input.version}`,
    });
    return locate(scope, item);
  });
}

/** What a revert by the actor to these values would write. */
export function changesToRevert(scope: Scope, item: FullItem, values: Values): Values {
  const changes = Object.entries(typeOf(scope.site.registry, item).fields)
    .filter(([name]) => !PUBLICATION_DATES.includes(name) || values[name])
    .filter(
      ([, field]) =>
        !field.transient && canReadField(scope, field, item) && canWriteField(scope, field, item),
    )
    .filter(
      ([name, field]) => !field.readonly && canonicalJson(values[name]) !== canonicalJson(item.values[name]),
    )
    .map(([name, field]) => [name, fieldValue(field, values, name)]);
  return Object.fromEntries(changes);
}

/** What was written while the item kept no versions would be lost to a revert. */
async function keepUnversioned(scope: Scope, item: FullItem): Promise<void> {
  const last = await lastVersionNumber(scope.db, item.id);
  if (last === undefined || (isVersioned(scope, item) && item.values.versioning_enabled !== false)) return;
  await insertVersion(scope.db, item.id, {
    number: last + 1,
    actor: scope.actor.id,
    time: item.modified,
    comment: 'Kept before a revert',
    values: item.values,
  });
}

async function versionAt(scope: Scope, item: FullItem, number: number): Promise<FullVersion> {
  const versions = await versionsOf(scope, item);
  if (!versions.some((version) => version.number === number)) {
    const known =
      versions.length > 0 ? `Its versions run from 0 to ${versions.length - 1}.` : 'It keeps none.';
    throw new PleachError('NotFound', `${item.path} has no version ${number}. ${known}`);
  }
  return (await readVersion(scope.db, item.id, number)) ?? initialVersion(item);
}

/** A Reviewer holds the permission for versions even where the item itself is closed to them. */
function demandAccess(scope: Scope, item: FullItem): void {
  demand(scope, VIEW, item);
  demand(scope, ACCESS_VERSIONS, item);
}

export function isVersioned({ site }: Scope, item: FullItem): boolean {
  return typeOf(site.registry, item).provides.includes('plone.versioning');
}

function initialVersion({ values, modified }: FullItem): FullVersion {
  const [creator] = toList(values.creators);
  return {
    number: 0,
    actor: typeof creator === 'string' ? creator : null,
    time: modified,
    comment: INITIAL_COMMENT,
    values,
  };
}
