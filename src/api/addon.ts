import {
  type IndexDefinition,
  indexPoint,
  type MetadataDefinition,
  metadataPoint,
} from '../catalog/definitions.ts';
import { type OperatorDefinition, operatorPoint } from '../catalog/operator.ts';
import { type CorsPolicy, corsPoint } from '../http/cors.ts';
import { type Layer, type Registration, register } from '../kernel/registry.ts';
import { type Action, actionPoint } from '../navigation/actions.ts';
import {
  type BehaviorDefinition,
  behaviorPoint,
  type TypeDefinition,
  typePoint,
} from '../schema/definitions.ts';
import {
  type PermissionDefinition,
  permissionPoint,
  type RoleDefinition,
  rolePoint,
} from '../security/permissions.ts';
import { type Setting, settingPoint } from '../site/settings.ts';
import { type UserSchema, userSchemaPoint } from '../users/properties.ts';
import { type Workflow, workflowPoint } from '../workflow/definition.ts';

/** All that an add-on brings. A site sees it only while the add-on is installed there. */
export interface Addon {
  readonly name: string;
  readonly types?: readonly TypeDefinition[];
  readonly behaviors?: readonly BehaviorDefinition[];
  readonly workflows?: readonly Workflow[];
  readonly roles?: readonly RoleDefinition[];
  readonly permissions?: readonly PermissionDefinition[];
  readonly actions?: readonly Action[];
  readonly indexes?: readonly IndexDefinition[];
  readonly metadata?: readonly MetadataDefinition[];
  readonly queryOperators?: readonly OperatorDefinition[];
  readonly settings?: readonly Setting[];
  readonly userSchemas?: readonly UserSchema[];
  readonly corsPolicies?: readonly CorsPolicy[];
  /** Parts with code: services, subscribers, jobs and vocabularies. */
  readonly registrations?: readonly Registration[];
}

export function defineAddon(addon: Addon): Addon {
  return addon;
}

export function layerOf(addon: Addon): Layer {
  return {
    name: addon.name,
    registrations: [
      ...register(typePoint, addon.types),
      ...register(behaviorPoint, addon.behaviors),
      ...register(workflowPoint, addon.workflows),
      ...register(rolePoint, addon.roles),
      ...register(permissionPoint, addon.permissions),
      ...register(actionPoint, addon.actions),
      ...register(indexPoint, addon.indexes),
      ...register(metadataPoint, addon.metadata),
      ...register(operatorPoint, addon.queryOperators),
      ...register(settingPoint, addon.settings),
      ...register(userSchemaPoint, addon.userSchemas),
      ...register(corsPoint, addon.corsPolicies),
      ...(addon.registrations ?? []),
    ],
  };
}
