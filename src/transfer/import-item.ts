import { currentSecond } from '../content/insert.ts';
import type { Restoration } from '../content/restore.ts';
import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { parentPath, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import { typeOf } from '../schema/content-type.ts';
import type { Scope } from '../site/scope.ts';
import type { AccessRules, ItemProperties, Values } from '../store/item.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';
import { type ItemData, type Metadata, OWN_PROPERTIES, UNPLACED_VALUES } from './export-shapes.ts';
import { importPortlets } from './import-portlets.ts';
import { relationValues } from './import-relations.ts';
import { importState } from './import-state.ts';
import { fieldValuesIn, importValues, instantIn, type ValueSource } from './import-values.ts';
import { importVersions } from './import-versions.ts';
import type { SideFacts } from './side-facts.ts';
import { type ListedItem, readItemData } from './survey.ts';

export interface ItemSource extends ValueSource {
  readonly facts: SideFacts;
}

export interface PreparedItem {
  readonly restoration: Restoration;
  readonly warnings: readonly string[];
}

/** Reads one item and stores its blobs, which needs no transaction. */
export async function prepareItem(source: ItemSource, listed: ListedItem): Promise<PreparedItem> {
  const { scope, survey, facts } = source;
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const parentUid = parentUidOf(source, listed);
  const data = await readItemData(source.directory, listed.file);
  const type = typeOf(scope.site.registry, listed);

  const related = relationValues(type.fields, facts.relations.get(listed));
  // Plone leaves it to the type whether an item that says nothing shows its comments.
  const discussion = facts.conversations.get(listed)?.isOpen
    ? { allow_discussion: data.allow_discussion ?? true }
    : {};
  const imported = await importValues(source, type.fields, {
    ...fieldValuesIn(data),
    ...related,
    ...discussion,
  });
  imported.warnings.forEach(warn);
  if (imported.strangers.length > 0)
    warn(
      `'${type.id}' has no field for these, which are kept out of sight: ${imported.strangers.join(', ')}.`,
    );

  const created = instantIn(scope, data.created ?? data.creation_date) ?? currentSecond(scope);
  const modified = instantIn(scope, data.modified ?? data.modification_date) ?? created;
  const restoration = {
    parentUid,
    name: segmentsOf(listed.path).at(-1) ?? '',
    uid: listed.uid,
    type: type.id,
    state: importState(scope.site, data, warn),
    rules: rulesFor(survey.metadata, listed),
    position: factOf(survey.metadata.ordering, listed) ?? undefined,
    created,
    modified,
    values: imported.values,
    properties: {
      ...propertiesFor(data, imported.unplaced),
      portlets: await importPortlets(source, facts.portlets.get(listed), warn),
    },
    history: historyFor(scope, data, created),
    versions: await importVersions(
      source,
      data,
      { values: imported.values, related, created, modified },
      warn,
    ),
  };
  return { restoration, warnings };
}

export function factOf<T>(facts: Readonly<Record<string, T>>, { uid, key }: ListedItem): T | undefined {
  return own(facts, uid) ?? own(facts, key);
}

function parentUidOf({ survey, root }: ItemSource, { path }: ListedItem): string | null {
  if (path === ROOT_PATH) return null;
  const parent = parentPath(path);
  const uid = survey.byPath.get(parent)?.uid ?? (parent === ROOT_PATH ? root.uid : undefined);
  if (uid === undefined) throw new PleachError('BadRequest', `Its parent ${parent} is not in the export.`);
  return uid;
}

function rulesFor(metadata: Metadata, listed: ListedItem): AccessRules {
  const sharing = factOf(metadata.local_roles, listed);
  const permissions = factOf(metadata.local_permissions, listed) ?? {};
  return {
    localRoles: sharing?.local_roles,
    blockInheritance: sharing?.block ? true : undefined,
    permissions: Object.keys(permissions).length > 0 ? permissions : undefined,
  };
}

function propertiesFor(data: ItemData, unplaced: Values): ItemProperties {
  const { locally_allowed_types: allowed, immediately_addable_types: immediate } =
    data['exportimport.constrains'] ?? {};
  const { markers, annotations: kept } = data[OWN_PROPERTIES] ?? {};
  const annotations = { ...kept, ...(Object.keys(unplaced).length > 0 && { [UNPLACED_VALUES]: unplaced }) };
  return {
    layout: data.layout ?? undefined,
    markers,
    constraints: allowed && { allowed, immediate: immediate ?? allowed },
    annotations: Object.keys(annotations).length > 0 ? annotations : undefined,
  };
}

function historyFor(scope: Scope, data: ItemData, created: number): HistoryEntry[] {
  return Object.entries(data.workflow_history ?? {}).flatMap(([workflow, steps]) =>
    steps.map(({ action, actor, comments, review_state: state, time, ...variables }) => ({
      workflow,
      action: action ?? null,
      actor: actor ?? null,
      comments: comments ?? '',
      state: state ?? '',
      time: instantIn(scope, time) ?? created,
      variables: Object.keys(variables).length > 0 ? variables : undefined,
    })),
  );
}
