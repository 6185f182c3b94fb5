import { type Addon, layerOf } from '../api/addon.ts';
import { type CorsPolicy, corsPoint } from '../http/cors.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { type Layer, Registry, register } from '../kernel/registry.ts';
import { restRegistrations } from '../rest/services.ts';
import { localLayer } from '../setup/local-layer.ts';
import type { InstanceParts } from '../site/instance.ts';
import { vocabularyPoint } from '../site/vocabularies.ts';
import { core } from '../stock/core.ts';
import { type Profile, profiles } from '../stock/profiles.ts';
import { vocabularies } from '../stock/vocabularies.ts';
import { webRegistrations } from '../web/views.ts';

export function profileNamed(name: string): Profile {
  const profile = own<Profile>(profiles, name);
  if (profile) return profile;
  throw new PleachError(
    'Misconfigured',
    `There is no profile '${name}'. Profiles: ${listChoices(Object.keys(profiles))}.`,
  );
}

/** Each site looks through the core, its profile, the add-ons that it has installed, and its own definitions. */
export function composer(addons: readonly Addon[], cors: CorsPolicy | undefined): InstanceParts['compose'] {
  const base: Layer = {
    name: core.name,
    registrations: [
      ...layerOf(core).registrations,
      ...register(vocabularyPoint, vocabularies),
      ...restRegistrations,
      ...webRegistrations,
      ...register(corsPoint, cors ? [cors] : []),
    ],
  };
  return (profile, setup) => {
    const installed = addons.filter((addon) => setup.get('addon')?.has(addon.name));
    const code = [base, layerOf(profileNamed(profile).addon), ...installed.map(layerOf)];
    return new Registry([...code, localLayer(new Registry(code), setup)]);
  };
}
