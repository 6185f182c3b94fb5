import { findItems } from '../catalog/search.ts';
import { type ContentType, findType, ROOT_TYPE } from '../schema/content-type.ts';
import { behaviorPoint, type TypeDefinition, typePoint } from '../schema/definitions.ts';
import { localDefinition } from '../setup/local-layer.ts';
import { reconcile } from '../setup/reconcile.ts';
import { changeSetup, type Scope, transact } from '../site/scope.ts';
import type { SetupEntry } from '../store/sites.ts';
import { workflowIdOf } from '../workflow/binding.ts';
import { workflowPoint } from '../workflow/definition.ts';
import { inferType } from './infer-type.ts';
import type { ImportReport } from './report.ts';
import type { Survey } from './survey.ts';
import type { TypeUse } from './type-use.ts';

/**
 * An export doesn't say how its types were set up, but its items show it. This switches on the behaviors whose
 * fields they fill, binds the workflow that they were in, and makes the types that the site lacks. It returns a
 * scope that sees the result.
 */
export async function fitTypes(outer: Scope, survey: Survey, report: ImportReport): Promise<Scope> {
  const entries: SetupEntry[] = [];
  for (const [id, use] of survey.types) {
    const type = findType(outer.site.registry, id);
    if (!type) {
      const inferred = inferType(outer.site, id, use, (message) => report.warn(`type ${id}`, message));
      entries.push(localDefinition(outer.site, typePoint, inferred));
      continue;
    }
    const changes = {
      ...missingBehaviors(outer, type, use, report),
      ...(await otherWorkflow(outer, type, use, report)),
    };
    if (Object.keys(changes).length > 0)
      entries.push(localDefinition(outer.site, typePoint, { ...type.definition, ...changes }));
  }
  if (entries.length === 0) return outer;

  const { site } = await transact(outer, async (scope) => reconcile(await changeSetup(scope, entries)));
  return { ...outer, site };
}

function missingBehaviors(
  { site }: Scope,
  type: ContentType,
  use: TypeUse,
  report: ImportReport,
): Partial<TypeDefinition> {
  const added = site.registry
    .all(behaviorPoint)
    .filter(({ fields = {} }) => {
      const names = Object.keys(fields);
      return names.some((name) => use.filledFields.has(name)) && !names.some((name) => name in type.fields);
    })
    .map((behavior) => behavior.id);
  if (added.length === 0) return {};

  report.warn(`type ${type.id}`, `Switched on ${added.join(', ')}, since the export has values for that.`);
  return { behaviors: [...(type.definition.behaviors ?? []), ...added] };
}

async function otherWorkflow(
  scope: Scope,
  type: ContentType,
  use: TypeUse,
  report: ImportReport,
): Promise<Partial<TypeDefinition>> {
  const [workflow, another] = use.workflows.keys();
  const { site } = scope;
  if (
    !workflow ||
    another ||
    workflow === workflowIdOf(site, type) ||
    !site.registry.get(workflowPoint, workflow)
  )
    return {};

  // Items that are already here must not change their rights on the way.
  const present = await findItems(scope, { portal_type: type.id }, { size: 1, includeInactive: true });
  if (present.length > 0 && type.id !== ROOT_TYPE) return {};

  report.warn(`type ${type.id}`, `Bound to ${workflow}, as in the export.`);
  return { workflow };
}
