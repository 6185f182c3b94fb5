import type { Addon } from '../api/addon.ts';
import { layerOf } from '../api/addon-layer.ts';
import { operatorPoint } from '../catalog/operator.ts';
import { stockOperators } from '../catalog/operators.ts';
import { commentRegistrations } from '../comments/registrations.ts';
import { draftRegistrations } from '../drafts/drafts.ts';
import { extractionJob } from '../extraction/job.ts';
import { historyRegistrations } from '../history/registrations.ts';
import { jobPoint } from '../jobs/outbox.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { type Layer, type Registration, Registry, register } from '../kernel/registry.ts';
import { portletRegistrations } from '../portlets/registrations.ts';
import { restRegistrations } from '../rest/services.ts';
import { ruleRegistrations } from '../rules/registrations.ts';
import { localLayer } from '../setup/local-layer.ts';
import { ADDON_KIND } from '../site/addon.ts';
import type { InstanceParts } from '../site/instance.ts';
import { negotiationSettings } from '../site/language-settings.ts';
import { settingPoint } from '../site/settings.ts';
import { catalogPoint } from '../site/translations.ts';
import { vocabularyPoint } from '../site/vocabularies.ts';
import { core } from '../stock/core.ts';
import { type Profile, profiles } from '../stock/profiles.ts';
import { catalogs } from '../stock/translations.ts';
import { vocabularies } from '../stock/vocabularies.ts';
import { uploadExpiry } from '../uploads/begin.ts';
import { accountRegistrations } from '../users/registrations.ts';
import { webRegistrations } from '../web/views.ts';
import { layerFor, withBundled } from './bundled.ts';
import { checkRegistry, inDependencyOrder } from './check-addons.ts';

export function profileNamed(name: string): Profile {
  const profile = own<Profile>(profiles, name);
  if (profile) return profile;
  throw new PleachError(
    'Misconfigured',
    `There is no profile '${name}'. Profiles: ${listChoices(Object.keys(profiles))}.`,
  );
}

/**
 * Each site looks through the core, its profile, the add-ons that it has installed, and its own definitions.
 * Add-ons that don't fit together fail here, at start-up, and not when some site installs them.
 */
export function composer(addons: readonly Addon[], extra: readonly Registration[]): InstanceParts['compose'] {
  const base: Layer = {
    name: core.name,
    registrations: [
      ...layerOf(core).registrations,
      ...register(vocabularyPoint, vocabularies),
      ...register(operatorPoint, stockOperators),
      ...accountRegistrations,
      ...historyRegistrations,
      ...commentRegistrations,
      ...draftRegistrations,
      ...ruleRegistrations,
      ...portletRegistrations,
      ...register(jobPoint, [extractionJob, uploadExpiry]),
      ...register(settingPoint, negotiationSettings),
      ...register(catalogPoint, catalogs),
      ...restRegistrations,
      ...webRegistrations,
      ...extra,
    ],
  };
  const listed = withBundled(addons);
  const ordered = inDependencyOrder(listed);
  const stack = (profile: string, isWanted: (name: string) => boolean): Layer[] => [
    base,
    layerOf(profileNamed(profile).addon),
    ...ordered.filter(({ name }) => isWanted(name)).map((addon) => layerFor(addon, profile)),
  ];

  for (const profile of addons.length > 0 ? Object.keys(profiles) : []) {
    checkRegistry(new Registry(stack(profile, () => true)));
    for (const addon of ordered) {
      const needed = inDependencyOrder(listed, [addon]).map(({ name }) => name);
      checkRegistry(new Registry(stack(profile, (name) => needed.includes(name))));
    }
  }

  return (profile, setup) => {
    const code = stack(profile, (name) => setup.get(ADDON_KIND)?.has(name) ?? false);
    return new Registry([...code, localLayer(new Registry(code), setup)]);
  };
}
