import { indexPoint, metadataPoint } from '../catalog/definitions.ts';
import { operatorPoint } from '../catalog/operator.ts';
import { searchEnginePoint } from '../catalog/search-engine.ts';
import { blockTransformPoint } from '../content/block-transforms.ts';
import { corsPoint } from '../http/cors.ts';
import { servicePoint, viewPoint } from '../http/route.ts';
import { jobPoint } from '../jobs/outbox.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { type Layer, type Registration, register } from '../kernel/registry.ts';
import { actionPoint } from '../navigation/actions.ts';
import { expanderPoint, serviceFor } from '../rest/expansion.ts';
import { serializerPoint } from '../rest/serialize-content.ts';
import { behaviorPoint, schemaPoint, typePoint } from '../schema/definitions.ts';
import { interfacePoint } from '../schema/interfaces.ts';
import { defaultFactoryPoint, invariantPoint, sourcePoint, validatorPoint } from '../schema/named-code.ts';
import { permissionPoint, rolePoint } from '../security/permissions.ts';
import { controlPanelPoint } from '../setup/control-panels.ts';
import { subscriberPoint } from '../site/events.ts';
import { settingPoint } from '../site/settings.ts';
import { catalogPoint } from '../site/translations.ts';
import { vocabularyPoint } from '../site/vocabularies.ts';
import { resourcePoint } from '../theme/resources.ts';
import { viewletOrderPoint } from '../theme/viewlet-order.ts';
import { accountQuestionPoint } from '../users/account-questions.ts';
import { loginOptionPoint } from '../users/login-options.ts';
import { userSchemaPoint } from '../users/properties.ts';
import { blockPoint } from '../web/blocks/render.tsx';
import { policyPoint } from '../web/frame/policy.ts';
import { registerLayouts } from '../web/item-page.tsx';
import { directoryPoint, diskDirectory } from '../web/resources/directory.ts';
import { scriptSettingPoint } from '../web/resources/script-settings.ts';
import { registerPanelPage } from '../web/setup/settings-panel.tsx';
import { viewletPoint } from '../web/viewlets.ts';
import { workflowPoint } from '../workflow/definition.ts';
import type { Addon } from './addon.ts';
import { componentPoint } from './components.ts';
import { toAccountQuestion, toFormViews } from './forms.ts';
import { toBlockTransform, toJob, toSearchEngine, toVocabulary } from './hooks.ts';
import { pageCall, toBlock, toLayout, toView, toViewlet } from './pages.ts';
import { registerPortlet } from './portlets.ts';
import { toExpander, toSerializer, toService } from './services.ts';
import { toSubscriber } from './subscribers.ts';

/** The keys that register nothing. */
const LIFECYCLE = [
  'name',
  'title',
  'description',
  'dependencies',
  'install',
  'uninstall',
  'migrations',
  'profiles',
] as const;

type Parts = Required<Omit<Addon, (typeof LIFECYCLE)[number]>>;

/** What each key of an add-on registers. */
const PARTS: { [Key in keyof Parts]: (given: Parts[Key], addon: string) => Registration[] } = {
  types: (given) => register(typePoint, given),
  behaviors: (given) => register(behaviorPoint, given),
  workflows: (given) => register(workflowPoint, given),
  roles: (given) => register(rolePoint, given),
  permissions: (given) => register(permissionPoint, given),
  actions: (given) => register(actionPoint, given),
  indexes: (given) => register(indexPoint, given),
  metadata: (given) => register(metadataPoint, given),
  settings: (given) => register(settingPoint, given),
  controlPanels: (given) => [...register(controlPanelPoint, given), ...given.flatMap(registerPanelPage)],
  userSchemas: (given) => register(userSchemaPoint, given),
  accountQuestions: (given) => register(accountQuestionPoint, given.map(toAccountQuestion)),
  loginOptions: (given) => register(loginOptionPoint, given),
  corsPolicies: (given) => register(corsPoint, given),
  schemas: (given) => register(schemaPoint, given),
  defaultFactories: (given) => register(defaultFactoryPoint, given),
  validators: (given) => register(validatorPoint, given),
  invariants: (given) => register(invariantPoint, given),
  sources: (given) => register(sourcePoint, given),
  queryOperators: (given) => register(operatorPoint, given),
  interfaces: (given) => register(interfacePoint, given),
  components: (given) => register(componentPoint, given),
  vocabularies: (given) => register(vocabularyPoint, given.map(toVocabulary)),
  services: (given) => register(servicePoint, given.map(toService)),
  expanders: (given) => [
    ...register(expanderPoint, given.map(toExpander)),
    ...register(servicePoint, given.map(toExpander).map(serviceFor)),
  ],
  serializers: (given) => register(serializerPoint, given.map(toSerializer)),
  blockTransforms: (given) => register(blockTransformPoint, given.map(toBlockTransform)),
  subscribers: (given) => register(subscriberPoint, given.map(toSubscriber)),
  jobs: (given) => register(jobPoint, given.map(toJob)),
  searchEngines: (given) => register(searchEnginePoint, given.map(toSearchEngine)),
  views: (given) => register(viewPoint, given.map(toView)),
  forms: (given) => register(viewPoint, given.flatMap(toFormViews)),
  layouts: (given) => registerLayouts(given.map(toLayout)),
  viewlets: (given) => register(viewletPoint, given.map(toViewlet)),
  viewletOrders: (given) => register(viewletOrderPoint, given),
  portlets: (given) => given.flatMap(registerPortlet),
  blocks: (given) => register(blockPoint, given.map(toBlock)),
  resourceDirectory: (given, addon) => register(directoryPoint, [diskDirectory(addon, given)]),
  resources: (given) => register(resourcePoint, given),
  scriptSettings: (given) =>
    register(
      scriptSettingPoint,
      given.map((each) => ({ ...each, value: (call) => each.value(pageCall(call)) })),
    ),
  contentSecurityPolicy: (sources, name) => register(policyPoint, [{ name, sources }]),
  translations: (given, domain) =>
    register(
      catalogPoint,
      given.map((catalog) => ({ ...catalog, domain })),
    ),
};

export function layerOf(addon: Addon): Layer {
  refuseUnknownKeys(addon);
  const parts: Partial<Parts> = addon;
  const registrationsOf = <Key extends keyof Parts>(key: Key): Registration[] => {
    const given: Parts[Key] | undefined = parts[key];
    return given === undefined ? [] : PARTS[key](given, addon.name);
  };
  return {
    name: addon.name,
    registrations: (Object.keys(PARTS) as (keyof Parts)[]).flatMap(registrationsOf),
  };
}

/** A configuration in JavaScript has no type checker to catch a mistyped key, whose parts would go unused. */
function refuseUnknownKeys(addon: Addon): void {
  const known = [...LIFECYCLE, ...Object.keys(PARTS)];
  const unknown = Object.keys(addon).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new PleachError(
    'Misconfigured',
    `The add-on '${addon.name}' has the unknown key '${unknown}'. Known: ${listChoices(known)}.`,
  );
}
