import { listChoices, PleachError } from '../kernel/errors.ts';
import { allTypes, type ContentType, findType, typeOf } from '../schema/content-type.ts';
import { can, demand } from '../security/check.ts';
import { ADD_CONTENT } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';

/** Provided by types that no container allows, since the site makes their items itself. */
export const MADE_BY_SITE = 'pleach.MadeBySite';

/** The types that the actor can add in a container. */
export function addableTypes(scope: Scope, container: FullItem): ContentType[] {
  if (!can(scope, ADD_CONTENT, container)) return [];
  return allowedTypes(scope, container).filter((type) => can(scope, type.addPermission, container));
}

/** The type with this id, if the actor can add it in the container. */
export function demandAddable(scope: Scope, container: FullItem, typeId: string): ContentType {
  demand(scope, ADD_CONTENT, container);
  const allowed = allowedTypes(scope, container);
  const type = allowed.find((each) => each.id === typeId);
  if (type) {
    demand(scope, type.addPermission, container);
    return type;
  }

  const fault = findType(scope.site.registry, typeId)
    ? `'${typeId}' can't be added in ${container.path}`
    : `There is no type '${typeId}'`;
  throw new PleachError('Forbidden', `${fault}. Allowed: ${listChoices(allowed.map((each) => each.id))}.`);
}

/** What the site made itself may go back where it was, though nobody could add it there. */
export function demandReturnable(scope: Scope, formerContainer: FullItem, typeId: string): void {
  const type = findType(scope.site.registry, typeId);
  if (type?.provides.includes(MADE_BY_SITE)) demand(scope, type.addPermission, formerContainer);
  else demandAddable(scope, formerContainer, typeId);
}

/** The types that the container's type allows, before its own constraints narrow them. */
export function typesFitting({ site }: Scope, container: FullItem): ContentType[] {
  const { container: holdsItems, definition } = typeOf(site.registry, container);
  if (!holdsItems) return [];
  return allTypes(site.registry).filter(
    (type) => definition.allowedTypes?.includes(type.id) ?? type.definition.globalAllow !== false,
  );
}

function allowedTypes(scope: Scope, container: FullItem): ContentType[] {
  const narrowed = container.properties.constraints?.allowed;
  return typesFitting(scope, container).filter((type) => narrowed?.includes(type.id) ?? true);
}
