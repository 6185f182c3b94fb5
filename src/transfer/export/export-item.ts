import type { JsonObject } from '../../kernel/json.ts';
import { formatInstant } from '../../kernel/time.ts';
import { LANGUAGE_ROOT, languageByPath } from '../../multilingual/languages.ts';
import { typeOf } from '../../schema/content-type.ts';
import { isRelationKind } from '../../schema/field.ts';
import type { FileValue } from '../../schema/file-value.ts';
import { withDefaults } from '../../schema/parse-values.ts';
import type { Scope } from '../../site/scope.ts';
import { defaultLanguage, readSetting } from '../../site/settings.ts';
import type { FullItem } from '../../store/item.ts';
import { listVersions, readVersion } from '../../store/versions.ts';
import { readHistory } from '../../store/workflow-history.ts';
import { MAIN_LANGUAGE, OWN_PROPERTIES, UNPLACED_VALUES } from '../export-shapes.ts';
import { exportUnplaced, exportValues, type PlaceFile } from './export-values.ts';

export interface ExportedItem {
  readonly data: JsonObject;
  /** The hashes of its blobs, by their paths below `content/`. */
  readonly files: ReadonlyMap<string, string>;
}

/** Its directory, and its name in the metadata. */
export function keyOf({ parentId, uid }: FullItem): string {
  return parentId === null ? 'plone_site_root' : uid;
}

export async function exportItem(scope: Scope, item: FullItem): Promise<ExportedItem> {
  const { site } = scope;
  const type = typeOf(site.registry, item);
  const { layout = type.defaultView, constraints, markers, annotations: all = {} } = item.properties;
  const { [UNPLACED_VALUES]: unplaced, ...annotations } = all;
  const files = new Map<string, string>();
  const place: PlaceFile = (field, file) => placeFile(files, `${keyOf(item)}/${safeName(field)}`, file);

  const values = { ...item.values, ...withDefaults(type.fields, item.values) };
  const hasOwn = markers !== undefined || Object.keys(annotations).length > 0;
  const data = {
    ...exportValues(type.fields, values, place),
    ...exportUnplaced(unplaced, item.values, place),
    '@id': item.parentId === null ? `/${site.name}` : item.path,
    '@type': item.type,
    UID: item.uid,
    id: item.name || site.name,
    is_folderish: type.container,
    type_title: type.title,
    created: formatInstant(item.created),
    modified: formatInstant(item.modified),
    layout,
    review_state: item.state,
    workflow_history: await historyOf(scope, item),
    'exportimport.constrains': constraints
      ? { locally_allowed_types: constraints.allowed, immediately_addable_types: constraints.immediate }
      : {},
    'exportimport.versions': await versionsOf(scope, item, place),
    [OWN_PROPERTIES]: hasOwn ? { markers, annotations } : undefined,
    [MAIN_LANGUAGE]:
      item.type === LANGUAGE_ROOT ? languageByPath(item) === readSetting(site, defaultLanguage) : undefined,
  };
  return { data, files };
}

async function historyOf({ db }: Scope, item: FullItem): Promise<JsonObject> {
  const byWorkflow = new Map<string, JsonObject[]>();
  for (const { workflow, state, time, variables, ...step } of await readHistory(db, item.id)) {
    const steps = byWorkflow.get(workflow) ?? [];
    steps.push({ ...variables, ...step, review_state: state, time: formatInstant(time) });
    byWorkflow.set(workflow, steps);
  }
  return Object.fromEntries(byWorkflow);
}

async function versionsOf({ db, site }: Scope, item: FullItem, place: PlaceFile): Promise<JsonObject> {
  const { fields } = typeOf(site.registry, item);
  // relations.json has only those of today.
  const relations = Object.fromEntries(Object.entries(fields).filter(([, { kind }]) => isRelationKind(kind)));
  const versions: JsonObject = {};
  for (const { number, actor, time, comment } of await listVersions(db, item.id)) {
    const values = (await readVersion(db, item.id, number))?.values ?? {};
    versions[number] = {
      ...exportValues(fields, { ...values, ...withDefaults(fields, values) }, place),
      ...withDefaults(relations, values),
      changeActor: actor,
      changeNote: comment,
      modified: formatInstant(time),
    };
  }
  return versions;
}

/** Other bytes under a name that is taken, as in an older version, go one directory down. */
function placeFile(files: Map<string, string>, directory: string, { blob, filename }: FileValue): string {
  const plain = `${directory}/${safeName(filename)}`;
  const path =
    (files.get(plain) ?? blob) === blob ? plain : `${directory}-${blob.slice(0, 12)}/${safeName(filename)}`;
  files.set(path, blob);
  return path;
}

/** One segment that every file system takes. The real name stands in the item's data. */
function safeName(name: string): string {
  const plain = [...name.replace(/[^\p{L}\p{N} ._-]/gu, '_')].slice(-60).join('');
  return plain.replace(/^[ .]+|[ .]+$/g, '') || 'file';
}
