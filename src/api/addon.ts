import type { IndexDefinition, MetadataDefinition } from '../catalog/definitions.ts';
import type { Criterion } from '../catalog/operator.ts';
import type { CorsPolicy } from '../http/cors.ts';
import type { Overriding } from '../kernel/registry.ts';
import type { Action } from '../navigation/actions.ts';
import type { BehaviorDefinition, NamedSchema, TypeDefinition } from '../schema/definitions.ts';
import type { Interface } from '../schema/interfaces.ts';
import type {
  NamedDefaultFactory,
  NamedInvariant,
  NamedSource,
  NamedValidator,
} from '../schema/named-code.ts';
import type { PermissionDefinition, RoleDefinition } from '../security/permissions.ts';
import type { ControlPanel } from '../setup/control-panels.ts';
import type { AvailableAddon } from '../site/addon.ts';
import type { Setting } from '../site/settings.ts';
import type { Catalog } from '../site/translations.ts';
import type { Values } from '../store/item.ts';
import type { Resource } from '../theme/resources.ts';
import type { ViewletOrder } from '../theme/viewlet-order.ts';
import type { LoginOption } from '../users/login-options.ts';
import type { UserSchema } from '../users/properties.ts';
import type { PolicyAddition } from '../web/frame/policy.ts';
import type { Workflow } from '../workflow/definition.ts';
import type { Component } from './components.ts';
import type { AccountQuestionDefinition, FormDefinition } from './forms.ts';
import type {
  BlockTransformDefinition,
  JobDefinition,
  SearchEngineDefinition,
  VocabularyDefinition,
} from './hooks.ts';
import type {
  BlockDefinition,
  LayoutDefinition,
  PageCall,
  ViewDefinition,
  ViewletDefinition,
} from './pages.ts';
import type { PortletDefinition } from './portlets.ts';
import type { ExpanderDefinition, SerializerDefinition, ServiceDefinition } from './services.ts';
import { type Site, writableSite } from './site.ts';
import type { SubscriberDefinition } from './subscribers.ts';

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
  readonly accountQuestions?: readonly AccountQuestionDefinition[];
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
  readonly searchEngines?: readonly SearchEngineDefinition[];

  readonly views?: readonly ViewDefinition[];
  readonly forms?: readonly FormDefinition[];
  readonly layouts?: readonly LayoutDefinition[];
  readonly viewlets?: readonly ViewletDefinition[];
  readonly viewletOrders?: readonly ViewletOrder[];
  readonly portlets?: readonly PortletDefinition[];
  readonly blocks?: readonly BlockDefinition[];
  /** Its files are public, at `++resource++` and the add-on's name. */
  readonly resourceDirectory?: string | URL;
  /** The scripts and stylesheets that pages load. */
  readonly resources?: readonly Resource[];
  /** JSON values that scripts read with `Pleach.settings()`. */
  readonly scriptSettings?: readonly (Overriding & {
    readonly name: string;
    value(call: PageCall): unknown;
  })[];
  /** Further sources for pages, by directive, such as `{ 'script-src': ['https://stats.example.org'] }`. */
  readonly contentSecurityPolicy?: PolicyAddition['sources'];
  readonly translations?: readonly Omit<Catalog, 'domain' | 'overrides'>[];
}

export function defineAddon(addon: Addon): Addon {
  return addon;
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
