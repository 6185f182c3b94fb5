import { currentSecond } from '../content/insert.ts';
import type { Restoration } from '../content/restore.ts';
import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { parentPath, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import { parseInstant } from '../kernel/time.ts';
import { typeOf } from '../schema/content-type.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import type { AccessRules, ItemProperties, Values } from '../store/item.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';
import { stateOf, workflowOf } from '../workflow/binding.ts';
import type { ItemData, Metadata } from './export-shapes.ts';
import { importValues, type ValueSource } from './import-values.ts';
import type { ImportReport } from './report.ts';
import { type ListedItem, readItemData } from './survey.ts';

/** The annotation that keeps the values which fit no field. */
export const UNPLACED_VALUES = 'pleach.unplaced_values';

export interface ItemSource extends ValueSource {
  readonly report: ImportReport;
  /** Targets' UIDs by source UID and field. */
  readonly relations: ReadonlyMap<string, Values>;
}

/** Reads one item and stores its blobs, which needs no transaction. */
export async function prepareItem(source: ItemSource, listed: ListedItem): Promise<Restoration> {
  const { scope, survey, report } = source;
  const warn = (message: string): void => report.warn(listed.path, message);
  const parentUid = parentUidOf(source, listed);
  const data = await readItemData(source.directory, listed.file);

  const type = typeOf(scope.site.registry, { type: data['@type'] });
  const { values, unplaced, warnings } = await importValues(source, type, {
    ...data,
    ...source.relations.get(listed.uid),
  });
  warnings.forEach(warn);
  if (Object.keys(data['exportimport.versions'] ?? {}).length > 0)
    warn('Its older versions were not imported.');

  const created = instantIn(scope, data.created ?? data.creation_date) ?? currentSecond(scope);
  return {
    parentUid,
    name: segmentsOf(listed.path).at(-1) ?? '',
    uid: listed.uid,
    type: type.id,
    state: stateFor(scope, data, warn),
    rules: rulesFor(survey.metadata, listed),
    position: factOf(survey.metadata.ordering, listed) ?? undefined,
    created,
    modified: instantIn(scope, data.modified ?? data.modification_date) ?? created,
    values,
    properties: propertiesFor(data, unplaced),
    history: historyFor(scope, data, created),
  };
}

export function factOf<T>(facts: Readonly<Record<string, T>>, { uid, key }: ListedItem): T | undefined {
  return own(facts, uid) ?? own(facts, key);
}

function parentUidOf({ survey, root }: ItemSource, { path }: ListedItem): string | null {
  if (path === ROOT_PATH) return null;
  const parent = parentPath(path);
  const uid = survey.uidsByPath.get(parent) ?? (parent === ROOT_PATH ? root.uid : undefined);
  if (uid === undefined) throw new PleachError('BadRequest', `Its parent ${parent} is not in the export.`);
  return uid;
}

function instantIn({ site }: Scope, text: unknown): number | undefined {
  return typeof text === 'string' ? parseInstant(text, readSetting(site, timeZone)) : undefined;
}

function stateFor({ site }: Scope, data: ItemData, warn: (message: string) => void): string | null {
  const type = data['@type'];
  const workflow = workflowOf(site, { type });
  const state = data.review_state || null;
  if (state === null && workflow) {
    warn(`It had no state, and starts in '${workflow.initial}'.`);
    return workflow.initial;
  }
  if (state !== null && !stateOf(site, { type, state }) && typeOf(site.registry, { type }).isKnown) {
    warn(`Its state '${state}' is unknown here, so only its owner and administrators can see it.`);
  }
  return state;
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
  return {
    layout: data.layout ?? undefined,
    constraints: allowed && { allowed, immediate: immediate ?? allowed },
    annotations: Object.keys(unplaced).length > 0 ? { [UNPLACED_VALUES]: unplaced } : undefined,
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
