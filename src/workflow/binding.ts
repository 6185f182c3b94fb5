import { own } from '../kernel/json.ts';
import { type ContentType, findType, typeOf } from '../schema/content-type.ts';
import { field } from '../schema/field-builders.ts';
import type { PermissionMap } from '../security/access-list.ts';
import { ACCESS_CONTENTS, MODIFY, VIEW } from '../security/permissions.ts';
import { defineSetting, readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Item } from '../store/item.ts';
import { type State, type Workflow, workflowPoint } from './definition.ts';

export const defaultWorkflow = defineSetting(
  'pleach.default_workflow',
  field.asciiLine({
    title: 'Default workflow',
    description: 'For the types that name none. Empty for no workflow.',
  }),
  'simple_publication_workflow',
);

type Stated = Pick<Item, 'type' | 'state'>;

const KEEPERS = { roles: ['Manager', 'Owner', 'Site Administrator'], acquire: false };
const LOCKED: PermissionMap = { [ACCESS_CONTENTS]: KEEPERS, [MODIFY]: KEEPERS, [VIEW]: KEEPERS };

/** The id of a type's workflow, which may not be installed. Null for none. */
export function workflowIdOf(site: Site, type: ContentType): string | null {
  const { workflow } = type.definition;
  return workflow === undefined ? readSetting(site, defaultWorkflow) || null : workflow;
}

/** Whether a type that the site has both before and after a change is bound to another workflow by it. */
export function hasOtherWorkflow(before: Site, after: Site, typeId: string): boolean {
  const previous = findType(before.registry, typeId);
  const present = findType(after.registry, typeId);
  return (
    previous !== undefined &&
    present !== undefined &&
    workflowIdOf(before, previous) !== workflowIdOf(after, present)
  );
}

export function workflowOf(site: Site, item: Pick<Item, 'type'>): Workflow | undefined {
  const type = typeOf(site.registry, item);
  const id = type.isKnown ? workflowIdOf(site, type) : null;
  return id === null ? undefined : site.registry.get(workflowPoint, id);
}

export function stateOf(site: Site, item: Stated): State | undefined {
  return item.state === null ? undefined : own(workflowOf(site, item)?.states, item.state);
}

/**
 * The permissions that an item's state decides. Where the workflow or the state is unknown, only the owner and
 * administrators get in, so that a missing definition never makes anything more visible.
 */
export function managedPermissions(site: Site, item: Stated): PermissionMap {
  const state = stateOf(site, item);
  if (state) return state.permissions;
  const type = typeOf(site.registry, item);
  const shouldHaveState = type.isKnown && workflowIdOf(site, type) !== null;
  return item.state !== null || shouldHaveState ? LOCKED : {};
}
