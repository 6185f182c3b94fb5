import {
  type IndexDefinition,
  indexPoint,
  type MetadataDefinition,
  metadataPoint,
} from '../catalog/definitions.ts';
import { type Criterion, operatorPoint } from '../catalog/operator.ts';
import { blockTransformPoint } from '../content/block-transforms.ts';
import { type CorsPolicy, corsPoint } from '../http/cors.ts';
import { servicePoint } from '../http/route.ts';
import { jobPoint } from '../jobs/outbox.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { type Layer, type Overriding, register } from '../kernel/registry.ts';
import { type Action, actionPoint } from '../navigation/actions.ts';
import { expanderPoint, serviceFor } from '../rest/expansion.ts';
import { type LoginOption, loginOptionPoint } from '../rest/login.ts';
import { serializerPoint } from '../rest/serialize-content.ts';
import {
  type BehaviorDefinition,
  behaviorPoint,
  type NamedSchema,
  schemaPoint,
  type TypeDefinition,
  typePoint,
} from '../schema/definitions.ts';
import { type Interface, interfacePoint } from '../schema/interfaces.ts';
import {
  defaultFactoryPoint,
  invariantPoint,
  type NamedDefaultFactory,
  type NamedInvariant,
  type NamedSource,
  type NamedValidator,
  sourcePoint,
  validatorPoint,
} from '../schema/named-code.ts';
import {
  type PermissionDefinition,
  permissionPoint,
  type RoleDefinition,
  rolePoint,
} from '../security/permissions.ts';
import { type ControlPanel, controlPanelPoint } from '../setup/control-panels.ts';
import type { AvailableAddon } from '../site/addon.ts';
import { subscriberPoint } from '../site/events.ts';
import { type Setting, settingPoint } from '../site/settings.ts';
import { vocabularyPoint } from '../site/vocabularies.ts';
import type { Values } from '../store/item.ts';
import { type UserSchema, userSchemaPoint } from '../users/properties.ts';
import { type Workflow, workflowPoint } from '../workflow/definition.ts';
import { type Component, componentPoint } from './components.ts';
import {
  type BlockTransformDefinition,
  type JobDefinition,
  toBlockTransform,
  toJob,
  toVocabulary,
  type VocabularyDefinition,
} from './hooks.ts';
import {
  type ExpanderDefinition,
  type SerializerDefinition,
  type ServiceDefinition,
  toExpander,
  toSerializer,
  toService,
} from './services.ts';
import { type Site, writableSite } from './site.ts';
import { type SubscriberDefinition, toSubscriber } from './subscribers.ts';

/** All that an add-on brings. A site sees it only while the add-on is installed there. */
export interface Addon {
  readonly name: string;
  readonly title?: string;
  readonly description?: string;
  /** The names of the add-ons that are installed with it, and that it may override. */
  readonly dependencies?: readonly string[];
  /** These run as the system, in the transaction that installs, uninstalls or upgrades. */
  install?(site: Site): unknown;
  uninstall?(site: Site): unknown;
  /** In order. A site runs those that were added since it installed the add-on, each once, by its name. */
  readonly migrations?: readonly { readonly name: string; run(site: Site): unknown }[];
  /** Optional steps, such as sample content, that a Manager runs by name once the add-on is installed. */
  readonly profiles?: readonly { readonly name: string; run(site: Site): unknown }[];

  readonly types?: readonly TypeDefinition[];
  readonly behaviors?: readonly BehaviorDefinition[];
  readonly workflows?: readonly Workflow[];
  readonly roles?: readonly RoleDefinition[];
  readonly permissions?: readonly PermissionDefinition[];
  readonly actions?: readonly Action[];
  readonly indexes?: readonly IndexDefinition[];
  readonly metadata?: readonly MetadataDefinition[];
  readonly settings?: readonly Setting[];
  readonly controlPanels?: readonly ControlPanel[];
  readonly userSchemas?: readonly UserSchema[];
  /** Other places to log in at, which `@login` lists. */
  readonly loginOptions?: readonly LoginOption[];
  readonly corsPolicies?: readonly CorsPolicy[];
  /** Schemas and code that XML models and stored types can refer to by name. */
  readonly schemas?: readonly NamedSchema[];
  readonly defaultFactories?: readonly NamedDefaultFactory[];
  readonly validators?: readonly NamedValidator[];
  readonly invariants?: readonly NamedInvariant[];
  readonly sources?: readonly NamedSource[];
  /** Each turns one row of a Collection's query into a catalog query. */
  readonly queryOperators?: readonly (Overriding & {
    readonly name: string;
    query(row: Criterion): Values;
  })[];
  readonly interfaces?: readonly Interface[];
  /** Adapters and utilities. */
  readonly components?: readonly Component[];
  readonly vocabularies?: readonly VocabularyDefinition[];
  readonly services?: readonly ServiceDefinition[];
  readonly expanders?: readonly ExpanderDefinition[];
  readonly serializers?: readonly SerializerDefinition[];
  readonly blockTransforms?: readonly BlockTransformDefinition[];
  readonly subscribers?: readonly SubscriberDefinition[];
  readonly jobs?: readonly JobDefinition[];
}

export function defineAddon(addon: Addon): Addon {
  return addon;
}

/** A configuration in JavaScript has no type checker to catch a mistyped key, whose parts would go unused. */
export function layerOf(addon: Addon): Layer {
  const read = new Set<string | symbol>([
    'title',
    'description',
    'dependencies',
    'install',
    'uninstall',
    'migrations',
    'profiles',
  ]);
  const layer = partsOf(
    new Proxy(addon, { get: (target, key) => read.add(key) && Reflect.get(target, key) }),
  );
  const unknown = Object.keys(addon).find((key) => !read.has(key));
  if (unknown === undefined) return layer;
  const known = listChoices([...read].map(String));
  throw new PleachError(
    'Misconfigured',
    `The add-on '${addon.name}' has the unknown key '${unknown}'. Known: ${known}.`,
  );
}

function partsOf(addon: Addon): Layer {
  const expanders = addon.expanders?.map(toExpander) ?? [];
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
      ...register(settingPoint, addon.settings),
      ...register(controlPanelPoint, addon.controlPanels),
      ...register(userSchemaPoint, addon.userSchemas),
      ...register(loginOptionPoint, addon.loginOptions),
      ...register(corsPoint, addon.corsPolicies),
      ...register(schemaPoint, addon.schemas),
      ...register(defaultFactoryPoint, addon.defaultFactories),
      ...register(validatorPoint, addon.validators),
      ...register(invariantPoint, addon.invariants),
      ...register(sourcePoint, addon.sources),
      ...register(operatorPoint, addon.queryOperators),
      ...register(interfacePoint, addon.interfaces),
      ...register(componentPoint, addon.components),
      ...register(vocabularyPoint, addon.vocabularies?.map(toVocabulary)),
      ...register(servicePoint, [...(addon.services?.map(toService) ?? []), ...expanders.map(serviceFor)]),
      ...register(expanderPoint, expanders),
      ...register(serializerPoint, addon.serializers?.map(toSerializer)),
      ...register(blockTransformPoint, addon.blockTransforms?.map(toBlockTransform)),
      ...register(subscriberPoint, addon.subscribers?.map(toSubscriber)),
      ...register(jobPoint, addon.jobs?.map(toJob)),
    ],
  };
}

export function lifecycleOf(addon: Addon): AvailableAddon {
  const { name, title = name, description = '', dependencies = [], migrations = [], profiles = [] } = addon;
  return {
    name,
    title,
    description,
    dependencies,
    install: async (scope) => void (await addon.install?.(writableSite(scope))),
    uninstall: async (scope) => void (await addon.uninstall?.(writableSite(scope))),
    migrations: migrations.map(toStep),
    profiles: profiles.map(toStep),
  };
}

function toStep(step: NonNullable<Addon['migrations']>[number]): AvailableAddon['migrations'][number] {
  return { name: step.name, run: async (scope) => void (await step.run(writableSite(scope))) };
}
