import { createHash } from 'node:crypto';
import { indexPoint, metadataPoint } from '../catalog/definitions.ts';
import { languageOfText } from '../catalog/languages.ts';
import { reindex } from '../content/reindex.ts';
import { canonicalJson } from '../kernel/json.ts';
import { allTypes, type ContentType } from '../schema/content-type.ts';
import { siteAccess } from '../security/access-list.ts';
import { defineEvent, emit } from '../site/events.ts';
import { asSystem, changeSetup, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import type { SetupEntry } from '../store/sites.ts';
import { workflowIdOf } from '../workflow/binding.ts';
import { workflowPoint } from '../workflow/definition.ts';

/** Changed definitions have been applied, so the rights and the searchable text of any item may differ. */
export const reindexed = defineEvent<Record<string, never>>('reindexed');

/** Without these, a site rebuilds all its indexes. */
export const FINGERPRINT_KIND = 'fingerprint';
/** Raised whenever the same text would be indexed otherwise. */
const TEXT_FORMAT = 3;
const CATALOG = 'catalog';
const ACCESS = 'access';
const TYPE = 'type ';

/**
 * Indexes and access lists are derived from definitions that can change under them: with an upgrade, an add-on or
 * a profile. This rebuilds what has gone stale, and costs no write where nothing has. It returns a scope that
 * sees the result.
 */
export async function reconcile(outer: Scope): Promise<Scope> {
  if (staleEntries(outer.site).length === 0) return outer;

  const { site } = await transact(asSystem(outer), async (scope) => {
    const entries = staleEntries(scope.site);
    const keys = entries.map(({ key }) => key);
    const types = keys.filter((key) => key.startsWith(TYPE)).map((key) => key.slice(TYPE.length));
    await reindex(scope, { types: keys.includes(CATALOG) ? undefined : new Set(types) });
    await emit(scope, reindexed, {});
    return changeSetup(scope, entries);
  });
  return { ...outer, site };
}

/** The fingerprints that differ from the stored ones. Those of types that are gone have no value. */
function staleEntries(site: Site): SetupEntry[] {
  const stored = site.setup.get(FINGERPRINT_KIND) ?? new Map<string, unknown>();
  const present = fingerprints(site);
  return [...new Set([...present.keys(), ...stored.keys()])]
    .filter((key) => present.get(key) !== stored.get(key))
    .map((key) => ({ kind: FINGERPRINT_KIND, key, value: present.get(key) }));
}

/** Functions leave no trace in these, so a changed indexer needs `pleach reindex`. */
function fingerprints(site: Site): Map<string, string> {
  const { registry } = site;
  const types = allTypes(registry);
  const access = [
    siteAccess(registry),
    types.map((type) => [type.id, workflowIdOf(site, type)]),
    registry
      .all(workflowPoint)
      .map(({ id, states }) => [id, Object.entries(states).map(([name, s]) => [name, s.permissions])]),
  ];
  return new Map([
    [
      CATALOG,
      digest([TEXT_FORMAT, languageOfText(site, {}), registry.all(indexPoint), registry.all(metadataPoint)]),
    ],
    [ACCESS, digest(access)],
    ...types.map((type): [string, string] => [`${TYPE}${type.id}`, digest(indexedShape(type))]),
  ]);
}

function indexedShape({ fields }: ContentType): unknown {
  return Object.entries(fields).map(([name, field]) => [
    name,
    field.kind,
    field.searchable,
    field.readPermission,
    field.holds,
    field.default,
  ]);
}

function digest(value: unknown): string {
  return createHash('sha256').update(canonicalJson(value)).digest('base64url').slice(0, 16);
}
